import { type Audience, ESTIMATE_NOTE, type ReportKind, type Use } from '../../../shared/report';
import { csvOf, textCell } from '../../storage/csv';
import { lackingIn } from './use';

type Row = (string | number | null)[];

const SOUNDEXCHANGE_COLUMNS = [
  ...['NAME_OF_SERVICE', 'TRANSMISSION_CATEGORY', 'FEATURED_ARTIST', 'SOUND_RECORDING_TITLE', 'ISRC', 'ALBUM_TITLE'],
  ...[
    'MARKETING_LABEL',
    'ACTUAL_TOTAL_PERFORMANCES',
    'AGGREGATE_TUNING_HOURS',
    'CHANNEL_OR_PROGRAM_NAME',
    'PLAY_FREQUENCY',
  ],
];
/** A webcast that is free to listen to, and is not a broadcast station's simulcast. */
const TRANSMISSION_CATEGORY = 'A';

const hundredths = (value: number): number => Math.round(value * 100) / 100;

function totalOf({ months }: Use): Audience {
  const sum = (field: Exclude<keyof Audience, 'month'>): number => months.reduce((all, each) => all + each[field], 0);
  return { month: 'Total', hoursOnAir: sum('hoursOnAir'), listenerHours: sum('listenerHours'), tracks: sum('tracks') };
}

function soundExchangeRows(use: Use, service: string): Row[] {
  const hours = hundredths(totalOf(use).listenerHours);
  return use.tracks.map(({ artist, title, isrc, album, label, performances, plays }) => [
    ...[service, TRANSMISSION_CATEGORY, artist, title, isrc, album, label, performances, hours, service, plays],
  ]);
}

const sheet = (columns: string[], rows: Row[]): string =>
  csvOf([columns, ...rows.map((row) => row.map((cell) => (typeof cell === 'number' ? cell : textCell(cell))))]);

/** The format has no way to quote its own two marks. */
const delimited = (cell: Row[number]): string =>
  typeof cell === 'number' ? String(cell) : `^${(cell ?? '').replace(/[|^\p{Cc}\u2028\u2029]/gu, ' ')}^`;

function pplRow({ month, hoursOnAir, listenerHours, tracks }: Audience): Row {
  return [month, hundredths(hoursOnAir), hundredths(listenerHours), tracks, hundredths(tracks / (hoursOnAir || 1))];
}

export const USE_FILES: Record<ReportKind, { name: string; write(use: Use, service: string): string }> = {
  soundexchange: {
    name: 'SoundExchange report of use.txt',
    write: (use, service) =>
      [SOUNDEXCHANGE_COLUMNS, ...soundExchangeRows(use, service).map((row) => row.map(delimited))]
        .map((row) => `${row.join('|')}\r\n`)
        .join(''),
  },
  'soundexchange-csv': {
    name: 'SoundExchange report of use.csv',
    write: (use, service) => sheet(SOUNDEXCHANGE_COLUMNS, soundExchangeRows(use, service)),
  },
  ppl: {
    name: 'PPL listener hours.csv',
    write: (use) =>
      sheet(
        ['Month', 'Hours on air', 'Listener hours', 'Tracks', 'Tracks per hour'],
        [...[...use.months, totalOf(use)].map(pplRow), [ESTIMATE_NOTE]],
      ),
  },
  lacking: {
    name: 'Tracks without an ISRC or a label.csv',
    write: (use) =>
      sheet(
        ['Artist', 'Title', 'Album', 'ISRC', 'Label', 'Plays'],
        lackingIn(use).map(({ artist, title, album, isrc, label, plays }) => [
          artist,
          title,
          album,
          isrc,
          label,
          plays,
        ]),
      ),
  },
};
