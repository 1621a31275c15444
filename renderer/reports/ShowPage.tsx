import { type MouseEvent, type ReactElement, useCallback, useEffect, useRef } from 'react';
import { REPORT_STYLE, reportPage } from '../../shared/report-page';
import { cueRecording } from '../player/player-store';
import { ask } from '../station/ask';
import { useAnswer } from './use-answer';

function play(event: MouseEvent): void {
  const link = event.nativeEvent.composedPath().find((each) => each instanceof HTMLAnchorElement);
  if (!link) return;
  event.preventDefault();
  const [id = 0, seconds = 0] = link.hash.slice(1).split('-').map(Number);
  cueRecording(id, seconds);
}

/** The page that can be saved, in a shadow root, so that its styles and the window's leave each other alone. */
export function ShowPage({ startedAt, endedAt }: { startedAt: number; endedAt: number }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const { answer, problem } = useAnswer(useCallback(() => ask('readShow', { startedAt }), [startedAt, endedAt]));
  useEffect(() => {
    if (!host.current || !answer) return;
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: 'open' });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(REPORT_STYLE);
    root.adoptedStyleSheets = [sheet];
    root.innerHTML = reportPage(answer.report, ({ id, seconds }) => `#${id}-${seconds}`).source;
  }, [answer]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className="report-page" aria-label="Show report" tabIndex={0}>
      {problem && <p className="trouble">{problem}</p>}
      {/* biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the clicks are its links' */}
      <div ref={host} onClick={play} />
    </section>
  );
}
