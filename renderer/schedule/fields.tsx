import type { ReactElement } from 'react';
import { SOURCE_NAMES } from '../../shared/live';
import { DAYS, type Day, type Fill, kindOfFill, type Schedule, type Start } from '../../shared/schedule';
import { ask } from '../station/ask';
import { useStation } from '../station/stores';
import { Choice, Field } from '../ui/Field';
import { inWeekOrder } from './reshape';
import { nameOfDay } from './wording';

export const pickMusic = async (kind: 'files' | 'folders'): Promise<string[]> =>
  (await ask('pickScheduleMusic', { kind })).paths;

export function DayButtons({ days, onChange }: { days: readonly Day[]; onChange(days: Day[]): void }): ReactElement {
  return (
    <fieldset className="day-buttons" aria-label="Days">
      {DAYS.map((day) => (
        <button
          key={day}
          type="button"
          aria-pressed={days.includes(day)}
          onClick={() =>
            onChange(days.includes(day) ? days.filter((each) => each !== day) : inWeekOrder([...days, day]))
          }
        >
          {nameOfDay(day)}
        </button>
      ))}
    </fieldset>
  );
}

const STARTS = [
  ['next', 'After the track that is playing'],
  ['exact', 'Exactly on time, with a fade'],
] as const;

export function StartChoice({ start, onChange }: { start: Start; onChange(start: Start): void }): ReactElement {
  return <Choice<Start> label="Starts" value={start} options={STARTS} onChange={onChange} />;
}

export function PathField({ path, onChange }: { path: string; onChange(path: string): void }): ReactElement {
  return (
    <div className="path-field">
      <Field label="File, folder or address" value={path} onChange={onChange} />
      <button type="button" onClick={async () => onChange((await pickMusic('files'))[0] ?? path)}>
        File…
      </button>
      <button type="button" onClick={async () => onChange((await pickMusic('folders'))[0] ?? path)}>
        Folder…
      </button>
    </div>
  );
}

/** The playlists that a schedule can draw on, which its own is not. */
export function usePlaylistNames(): string[] {
  const ownId = useStation(({ scheduleStatus }) => scheduleStatus.playlistId);
  return [...new Set(useStation(({ playlists }) => playlists).flatMap(({ id, name }) => (id === ownId ? [] : name)))];
}

interface FillProps {
  label: string;
  fill: Fill;
  schedule: Schedule;
  /** Offers only what needs no address. */
  isPlain?: boolean;
  onChange(fill: Fill): void;
}

export function FillChoice({ label, fill, schedule, isPlain, onChange }: FillProps): ReactElement {
  const playlists = new Set([...usePlaylistNames(), ...(fill.playlist ? [fill.playlist] : [])]);
  const kind = kindOfFill(fill);
  const typed: [Fill, string][] = [
    [{ play: fill.play ?? '' }, 'A file or a folder, in order'],
    [{ relay: fill.relay ?? '' }, 'Another station'],
    [{}, 'Nothing: only record'],
  ];
  const fills: [Fill, string][] = [
    ...Object.keys(schedule.clocks).map((clock): [Fill, string] => [{ clock }, `Clock: ${clock}`]),
    ...[...playlists].map((playlist): [Fill, string] => [{ playlist }, `Playlist: ${playlist}`]),
    [{ live: 'line' }, SOURCE_NAMES.line],
    [{ live: 'computer' }, SOURCE_NAMES.computer],
    [{ off: true }, 'Off air'],
    ...typed.filter(([each]) => !isPlain || kindOfFill(each) === kind),
  ];
  const chosen = fills.findIndex(([each]) => kindOfFill(each) === kind && (!kind || each[kind] === fill[kind]));
  const options = fills.map(
    ([each, text], index) => [index, isPlain && !kindOfFill(each) ? 'Nothing yet' : text] as const,
  );
  return (
    <Choice label={label} value={chosen} options={options} onChange={(index) => onChange(fills[index]?.[0] ?? fill)} />
  );
}
