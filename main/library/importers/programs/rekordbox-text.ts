import { UserError } from '../../../../shared/errors';
import { readingsOf } from '../../../codecs/text/readings';
import { hasAudioEnding } from '../../../playlist/file-kinds';
import { clockSeconds, positiveNumber } from '../../../playlist/formats/format';
import { nameIn, type Program } from './collection';
import { isSeratoHistory } from './unplayable';

/** The headings are in the user's language, so the other columns go by what is in them. */
const HEADINGS = {
  title: /title|titel|titre|t[ií]tulo|titolo|名称|タイトル|曲名|название/i,
  artist: /^(artist[ae]?|interpret|künstler|artiest|アーティスト|艺术家|исполнитель)$/i,
  album: /^([aá]lbum|アルバム|专辑|альбом)$/i,
  bpm: /^bpm$/i,
};
const SAMPLED_ROWS = 200;
const HEADING_WITHIN = 2000;

const linesIn = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => line.trim());

/** rekordbox itself quotes nothing, so a quote counts only if it closes where the cell ends. */
function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(` *"((?:[^"]|"")*)" *[${separator}]|([^${separator}]*)[${separator}]`, 'gy');
  return Array.from((line + separator).matchAll(cell), ([, quoted, bare]) =>
    (quoted?.replaceAll('""', '"') ?? bare ?? '').trim(),
  );
}

/** A web address is not enough: shops put theirs in the comment. */
const isPath = (cell: string): boolean => /[\\/]/.test(cell) && hasAudioEnding(cell);

/** A line break in a cell leaves its row short, and the rest on a line that starts with no track number. */
function mended(lines: string[], separator: string): string[] {
  const headings = cellsOf(lines[0] ?? '', separator);
  if (headings[0] !== '#') return lines;
  const rows: string[] = [];
  let lacking = 0;
  for (const line of lines) {
    const cells = cellsOf(line, separator);
    const isRest = lacking > 0 && !/^\d+$/.test(cells[0] ?? '');
    rows.push(isRest ? `${rows.pop()} ${line}` : line);
    lacking = (isRest ? lacking + 1 : headings.length) - cells.length;
  }
  return rows;
}

/** It may have been through a spreadsheet, which parts cells in its own way and may have put a title above them. */
function headingsIn(text: string): { line: number; separator: string } | null {
  for (const [line, content] of linesIn(text.slice(0, HEADING_WITHIN)).entries()) {
    for (const separator of '\t;,|') {
      const cells = cellsOf(content, separator);
      const isOurs = cells.some((cell) => /^(#|BPM)$/i.test(cell)) && !cells.some((cell) => /^start time$/i.test(cell));
      if (isOurs && cells.filter(Boolean).length > 1) return { line, separator };
    }
  }
  return null;
}

/** What "Export a playlist to a file (*.txt)" writes: the columns that were on show, between tabs. */
export const rekordboxText: Program = {
  endings: ['txt', 'tsv', 'csv'],
  recognises: ({ opening }) => !isSeratoHistory(opening) && headingsIn(opening) !== null,
  async read(file, collection) {
    const [reading] = readingsOf(await file.bytes(), '');
    const text = reading?.() ?? '';
    const { line: first = 0, separator = '\t' } = headingsIn(text) ?? {};
    const lines = mended(linesIn(text).slice(first), separator);
    const [headings = [], ...sample] = lines.slice(0, SAMPLED_ROWS).map((line) => cellsOf(line, separator));
    const headed = (pattern: RegExp): number => headings.findIndex((heading) => pattern.test(heading));
    const holding = (fits: (cell: string) => boolean): number => {
      const shares = headings.map((_, column) => {
        const cells = sample.map((row) => row[column] ?? '').filter(Boolean);
        return cells.filter(fits).length / (cells.length + 1);
      });
      return Math.max(...shares) >= 0.5 ? shares.lastIndexOf(Math.max(...shares)) : -1;
    };
    const [title, artist, album, bpm] = [
      headed(HEADINGS.title),
      headed(HEADINGS.artist),
      headed(HEADINGS.album),
      headed(HEADINGS.bpm),
    ];
    const [path, time] = [holding(isPath), holding((cell) => /^\d+(:\d\d){1,2}$/.test(cell))];
    const key = holding((cell) => /^(\d\d?[ABdm]|[A-G][#b]?m?)$/.test(cell));
    if (path < 0 && sample.length > 0)
      throw new UserError(
        'It is a list from rekordbox without the Location column. Show that column and export again, or export as M3U8.',
      );
    for (const [row, line] of lines.slice(1).entries()) {
      const cells = cellsOf(line, separator);
      if (!cells[path] || !/[\\/]/.test(cells[path])) continue;
      collection.addTrack(String(row), {
        reference: cells[path],
        title: nameIn(cells[title]),
        artist: nameIn(cells[artist]),
        album: nameIn(cells[album]),
        key: nameIn(cells[key]),
        bpm: positiveNumber(cells[bpm]),
        durationSeconds: clockSeconds(cells[time]),
      });
    }
  },
};
