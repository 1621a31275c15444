import type { Play } from '../../shared/play';
import { csvOf, textCell } from './csv';

const COLUMNS = ['Date', 'Time', 'UTC', 'Seconds played', 'Artist', 'Title', 'Album', 'Source'];

function rowOf({ startedAt, seconds, artist, title, album, location }: Play): (string | number)[] {
  const local = new Date(startedAt - new Date(startedAt).getTimezoneOffset() * 60_000).toISOString();
  const times = [local.slice(0, 10), local.slice(11, 19), `${new Date(startedAt).toISOString().slice(0, 19)}Z`];
  return [...times, Math.round(seconds), ...[artist, title, album, location].map(textCell)];
}

export const historyCsv = (plays: readonly Play[]): string => csvOf([COLUMNS, ...plays.map(rowOf)]);
