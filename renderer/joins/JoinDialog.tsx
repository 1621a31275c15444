import './joins.css';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Entry } from '../../shared/entry';
import { endingKindOf, type Join, joinOf, spanOf } from '../../shared/join';
import { cueInOf, introEndOf } from '../../shared/points';
import { CueHandle } from '../player/CueHandle';
import { cueJoins, isBeingCued, stopCueing, usePlayer } from '../player/player-store';
import { useView } from '../playlist/desk';
import { attempt, send } from '../station/send';
import { useStation } from '../station/stores';
import { Dialog } from '../ui/Dialog';
import { IconButton } from '../ui/IconButton';
import { JoinLane } from './JoinLane';
import { follower } from './pairs';

/** How much is shown on each side of the moment at which the second track starts. */
const [BEFORE_SECONDS, AFTER_SECONDS] = [14, 22];
/** A point of the DJ's own at the very start, since 0 stands for none. */
const VERY_START = 0.001;

function describe(join: Join, overlap: number): string {
  const seconds = `${overlap.toFixed(1)} s`;
  if (join.kind === 'beat') {
    const percent = (100 * Math.abs(join.mix.rate - 1)).toFixed(1);
    const speed =
      percent === '0.0'
        ? ''
        : `, with the second track ${percent}% ${join.mix.rate > 1 ? 'faster' : 'slower'} at first`;
    return `Mixed in time over ${join.mix.beats} beats${speed}.`;
  }
  if (join.kind === 'crossfade') return overlap > 0 ? `A crossfade of ${seconds}.` : 'No overlap.';
  return endingKindOf(join) === 'cold' ? 'A cold ending.' : `A fade, overlapped by ${seconds}.`;
}

function Lanes({
  from,
  to,
  onProblem,
}: {
  from: Entry;
  to: Entry;
  onProblem(problem: string | null): void;
}): ReactElement {
  const settings = useStation((station) => station.settings.preferences);
  const join = joinOf(from, to, settings);
  const span = spanOf(join, from, to);
  if (!span) return <p className="muted">A live stream has no ending, so there is no join to edit.</p>;
  const { segue, cueOut } = span;
  const [cueIn, introEnd, overlap] = [cueInOf(to, settings), introEndOf(to), cueOut - segue];
  const first = { from: segue - BEFORE_SECONDS, length: segue + AFTER_SECONDS };
  const second = { from: cueIn - BEFORE_SECONDS, length: cueIn + AFTER_SECONDS };
  const withinFrom = (seconds: number): number => Math.min(seconds, from.durationSeconds ?? seconds);
  const setSegue = (seconds: number): unknown =>
    attempt('setSegue', { entryId: from.id, seconds: withinFrom(seconds) }).then(onProblem);
  const setOut = (seconds: number): unknown =>
    attempt('setCuePoints', {
      entryId: from.id,
      cueIn: from.cueIn,
      cueOut: withinFrom(seconds + VERY_START) - VERY_START,
    }).then(onProblem);
  const setIn = (seconds: number): unknown =>
    attempt('setCuePoints', { entryId: to.id, cueIn: Math.max(VERY_START, seconds), cueOut: to.cueOut }).then(
      onProblem,
    );
  const setIntro = (seconds: number): unknown =>
    attempt('setIntroEnd', { entryId: to.id, seconds: seconds > cueIn ? seconds : null }).then(onProblem);
  return (
    <>
      <JoinLane entry={from} from={first.from} to={first.length} heard={[0, cueOut]} overlap={[segue, cueOut]}>
        <CueHandle edge="out" label="Ends" seconds={cueOut} {...first} onMove={setOut} />
        <CueHandle edge="segue" label="Next starts" seconds={segue} {...first} onMove={setSegue} />
      </JoinLane>
      <JoinLane
        entry={to}
        from={second.from}
        to={second.length}
        heard={[cueIn, second.length]}
        overlap={[cueIn, cueIn + overlap]}
      >
        {to.durationSeconds !== null && (
          <>
            <CueHandle
              edge="intro"
              label={introEnd === null ? 'Drag to the intro’s end' : 'Intro ends'}
              seconds={Math.min(introEnd ?? cueIn, second.length)}
              {...second}
              onMove={setIntro}
            />
            <CueHandle edge="in" label="Starts" seconds={cueIn} {...second} onMove={setIn} />
          </>
        )}
      </JoinLane>
      <p className="muted" role="status">
        {describe(join, overlap)}
      </p>
    </>
  );
}

/** Every change is kept at once, and can be undone. */
export function JoinDialog({
  firstId,
  onClose,
}: {
  firstId: number | undefined;
  onClose(): void;
}): ReactElement | null {
  const { entries } = useView();
  const [fromId, setFromId] = useState(firstId ?? 0);
  const [problem, setProblem] = useState<string | null>(null);
  const from = entries.find(({ id }) => id === fromId);
  const [before, to] = [follower(entries, fromId, -1), follower(entries, fromId)];
  const isPlaying = usePlayer((player) => isBeingCued(player, 'join', fromId));
  const toId = to?.id;
  useEffect(() => {
    if (toId !== undefined) void send('analyseEntries', { ids: [fromId, toId] });
    return () => void (usePlayer.getState().cued?.kind === 'join' && stopCueing());
  }, [fromId, toId]);
  const isEdited = from && to && (from.segueAt !== null || from.cueOut !== null || to.cueIn > 0);
  const buttons = from && to && (
    <>
      <IconButton
        icon={ChevronLeft}
        label="The join before"
        disabled={!before}
        onClick={() => setFromId(before?.id ?? fromId)}
      />
      <IconButton
        icon={ChevronRight}
        label="The join after"
        disabled={!follower(entries, to.id)}
        onClick={() => setFromId(to.id)}
      />
      <button type="button" disabled={!isEdited} onClick={() => send('resetJoin', { fromId, toId: to.id })}>
        Reset
      </button>
      <button type="button" className="primary" onClick={() => (isPlaying ? stopCueing() : cueJoins([fromId, to.id]))}>
        {isPlaying ? 'Stop listening' : 'Play the join'}
      </button>
    </>
  );
  return (
    <Dialog title="Join" className="join" problem={problem} buttons={buttons} onClose={onClose}>
      {from && to ? (
        <Lanes from={from} to={to} onProblem={setProblem} />
      ) : (
        <p className="muted">This join has gone by.</p>
      )}
    </Dialog>
  );
}
