import { createHash } from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { html, Markup } from '../../../shared/html';
import type { ShowReport } from '../../../shared/report';
import { type Linker, REPORT_STYLE, reportPage, titleOfShow } from '../../../shared/report-page';

const STYLE = `
:root { color-scheme: light dark; --page: #eef1f5; --line: #d3dae3; --muted: #566373; --accent: #055c90; --accent-wash: #055c901c; --warn: #8f5400; }
@media (prefers-color-scheme: dark) {
  :root { --page: #1c222b; --line: #2a323d; --muted: #98a4b3; --accent: #45c2f5; --accent-wash: #45c2f524; --warn: #f5b342; }
}
body { max-width: 860px; margin: 24px auto 90px; padding: 0 16px; font: 14px / 1.4 system-ui, sans-serif; }
footer { position: fixed; inset: auto 0 0; padding: 10px 16px; background: Canvas; text-align: center; }
audio { width: min(860px, 100%); }
${REPORT_STYLE}`;

const SCRIPT = `
const [footer, audio, note] = ['footer', 'audio', 'footer p'].map((name) => document.querySelector(name));
audio.onerror = () => { note.textContent = 'The recording is not where it was, or this browser cannot play it.'; };
document.onclick = (event) => {
  const link = event.target.closest('a');
  if (!link) return;
  event.preventDefault();
  footer.hidden = false;
  note.textContent = '';
  audio.src = link.href;
  audio.play().catch(() => {});
};`;

/** One file that fetches nothing but the recording. That is named from the page's folder if it is in or under it. */
export function savedPage(report: ShowReport, file: string): string {
  const folder = pathToFileURL(path.dirname(file) + path.sep).href;
  const link: Linker = ({ file: recording, seconds }) => {
    const { href } = pathToFileURL(recording);
    return `${href.startsWith(folder) ? `./${href.slice(folder.length)}` : href}#t=${seconds}`;
  };
  const hash = createHash('sha256').update(SCRIPT).digest('base64');
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; media-src 'self' file:; script-src 'sha256-${hash}'">
<title>${titleOfShow(report)}</title><style>${new Markup(STYLE)}</style></head>
<body><main>${reportPage(report, link)}</main><footer hidden><p role="alert"></p><audio controls></audio></footer>
<script>${new Markup(SCRIPT)}</script></body></html>
`.source;
}
