import { ArrowLeftToLine, ArrowRightToLine, MicVocal } from 'lucide-react';
import type { ReactElement } from 'react';
import { airTitle, type Entry } from '../../shared/entry';
import type { Track } from '../../shared/library';
import { formatDuration } from '../../shared/wording';
import { send } from '../station/send';
import { useWaveform } from '../station/use-waveform';
import { IconButton } from '../ui/IconButton';
import { SeekBar } from '../ui/SeekBar';
import { CueHandle } from './CueHandle';
import { useProgress } from './use-playback';

interface Props {
  /** A cart or a join has only a `name`, and no cue points. */
  entry: Entry | Track | undefined;
  name: string | undefined;
  audio: HTMLAudioElement | null;
}

export function CueStrip({ entry, name, audio }: Props): ReactElement {
  const { position, length } = useProgress(audio);
  const isOfLibrary = entry !== undefined && 'plays' in entry;
  const waveform = useWaveform(
    length === null ? undefined : entry?.id,
    '',
    isOfLibrary ? 'library/waveform' : 'waveform',
  );
  const seek = (seconds: number): void => {
    if (audio) audio.currentTime = seconds;
  };
  const { id = 0, cueIn = 0, cueOut = null, introEnd = null } = entry ?? {};
  const setPoints = (points: Pick<Entry, 'cueIn' | 'cueOut'>): void =>
    void (isOfLibrary
      ? send('setTrackCuePoints', { trackId: id, ...points })
      : send('setCuePoints', { entryId: id, ...points }));
  const setIntroEnd = (seconds: number | null): void =>
    void (isOfLibrary
      ? send('setTrackIntroEnd', { trackId: id, seconds })
      : send('setIntroEnd', { entryId: id, seconds }));
  const setIn = (seconds: number): void => setPoints({ cueIn: seconds, cueOut });
  const setOut = (seconds: number): void => setPoints({ cueIn, cueOut: seconds < (length ?? 0) ? seconds : null });
  const canMark = Boolean(entry && length && audio);
  return (
    <>
      <div className="cue-strip">
        <div className="cue-text">
          <p className="one-line">{entry ? airTitle(entry) : name}</p>
          <p className="muted figures">
            {formatDuration(position)}
            {length !== null && ` / ${formatDuration(length)}`}
          </p>
        </div>
        <div className="cue-wave">
          <SeekBar
            label="Cue position"
            position={position}
            length={length}
            levels={waveform?.levels}
            from={cueIn}
            to={cueOut}
            onSeek={seek}
          />
          {entry && length !== null && <CueHandle edge="in" seconds={cueIn} length={length} onMove={setIn} />}
          {length !== null && introEnd !== null && (
            <CueHandle edge="intro" seconds={introEnd} length={length} onMove={setIntroEnd} />
          )}
          {entry && length !== null && (
            <CueHandle edge="out" seconds={cueOut ?? length} length={length} onMove={setOut} />
          )}
        </div>
      </div>
      <div className="cue-buttons">
        <IconButton
          icon={ArrowLeftToLine}
          label="Start the track here"
          disabled={!canMark}
          onClick={() => setIn(audio?.currentTime ?? 0)}
        />
        <IconButton
          icon={MicVocal}
          label={introEnd === null ? 'The intro ends here' : 'Remove the intro marker'}
          pressed={introEnd !== null}
          disabled={!canMark}
          onClick={() => setIntroEnd(introEnd === null ? (audio?.currentTime ?? 0) : null)}
        />
        <IconButton
          icon={ArrowRightToLine}
          label="End the track here"
          disabled={!canMark}
          onClick={() => setOut(audio?.currentTime ?? 0)}
        />
      </div>
    </>
  );
}
