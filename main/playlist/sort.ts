import { displayTitle, type Entry, type SortColumn } from '../../shared/entry';

type Cell = string | number | null;

/** Compares in natural order with a plain `<`, which is several times faster than a collator on a long list. */
export function textKey(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(8, '0'));
}

export const CELLS: Record<SortColumn, (entry: Entry) => Cell> = {
  title: displayTitle,
  artist: (entry) => entry.artist,
  album: (entry) => entry.album,
  key: (entry) => entry.key,
  bpm: (entry) => entry.bpm,
  length: (entry) => entry.durationSeconds,
};

/** Equal cells keep their order, and empty ones go last either way. */
export function sortedRows({ cells, descending }: { cells: readonly Cell[]; descending: boolean }): number[] {
  const direction = descending ? -1 : 1;
  const keyed = cells.map((cell, row) => ({ row, key: typeof cell === 'string' ? textKey(cell) : cell }));
  keyed.sort(({ key: a }, { key: b }) =>
    a === b ? 0 : a === null ? 1 : b === null ? -1 : a < b ? -direction : direction,
  );
  return keyed.map(({ row }) => row);
}
