import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { plausibility } from './plausibility';

/** The commonest first, which settles a tie. */
const CODE_PAGES = [
  ...['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gb18030', 'big5', 'iso-8859-2', 'koi8-r'],
  ...[
    'cp866',
    'euc-jp',
    'cp850',
    'cp852',
    'macintosh',
    'iso-8859-15',
    'iso-8859-5',
    'euc-kr',
    'windows-1253',
    'windows-1254',
    'windows-1257',
  ],
];
const MARKS: [encoding: string, bytes: string][] = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
];
const SAMPLE_LINES = 300;
/** Statistics tell close readings apart, and mislead on a few letters. */
const STATISTICS_WEIGHT = 0.25;

/** One way to turn a file's bytes into text. It does its work only when called. */
export type Reading = () => string;

/** Without a mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const marked = MARKS.find(([, mark]) => bytes.toString('hex', 0, 4).startsWith(mark));
  const opening = bytes
    .subarray(0, 2000)
    .toString('latin1')
    .replace(/\0{4,}$/, '');
  const zeros = [...opening.matchAll(/\0/g)].map(({ index }) => index);
  if (marked || zeros.length < opening.length / 10) return marked?.[0];
  const order =
    zeros.filter((index) => index % 2 === 1).length * 2 >= zeros.length && opening[0] !== '\0' ? 'le' : 'be';
  return zeros.length > opening.length * 0.55 ? `utf-32${order}` : `utf-16${order}`;
}

/** DOS editors end a file with Ctrl-Z, and a crash leaves zeros. */
function tidy(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end).replace(/^\uFEFF+/, '');
}

const linesIn = (bytes: Buffer): Buffer[] =>
  bytes
    .toString('latin1')
    .split(/[\r\n]+/)
    .map((line) => Buffer.from(line, 'latin1'));

/** UTF-8, perhaps with a damaged byte or two. Text in a legacy code page breaks its rules far more often. */
function isNearlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return foreign.filter((character) => character === '\uFFFD').length * 4 <= foreign.length;
}

function* legacyReadings(bytes: Buffer, witness: string): Generator<Reading> {
  const foreignLines: string[] = [];
  for (const [line] of bytes.toString('latin1').matchAll(/[^\r\n]+/g))
    if (/[\x80-\xff]/.test(line) && foreignLines.push(line) === SAMPLE_LINES) break;
  const lines = foreignLines.map((line) => Buffer.from(line.slice(0, 1000), 'latin1'));
  // A list that two programs have added to is UTF-8 in some lines only.
  const isMixed = !isUtf8(bytes) && lines.filter(isNearlyUtf8).length >= lines.length / 4;
  const decode = (text: Buffer, codePage: string, byLine: boolean): string =>
    byLine
      ? linesIn(text)
          .map((line) => iconv.decode(line, isNearlyUtf8(line) ? 'utf8' : codePage))
          .join('\n')
      : iconv.decode(text, codePage);

  const sample = Buffer.concat(lines.flatMap((line) => [line, Buffer.from('\n')]));
  const statistics = new Map(
    chardet
      .analyse(sample)
      .map(({ name, confidence }) => [name.toLowerCase().replace(/^iso-8859-1$/, 'windows-1252'), confidence / 100]),
  );
  const isSurelyMixed = isMixed && isNearlyUtf8(sample);
  const ranked = CODE_PAGES.flatMap((codePage, rank) =>
    (isSurelyMixed ? [true] : isMixed ? [true, false] : [false]).map((byLine) => {
      const likelihood = (statistics.get(codePage) ?? 0) * STATISTICS_WEIGHT - rank * 0.02;
      return { codePage, byLine, score: plausibility(decode(sample, codePage, byLine), witness) + likelihood };
    }),
  );
  for (const { codePage, byLine } of ranked.sort((a, b) => b.score - a.score))
    yield () => tidy(decode(bytes, codePage, byLine));
}

/** The ways that a text file could be read, the likeliest first. `witness` is text that it may repeat: its path. */
export function* readingsOf(file: Buffer, witness: string): Generator<Reading> {
  const wide = wideEncodingOf(file);
  if (wide) return yield () => tidy(iconv.decode(file, wide));
  const bytes = file.subarray(file.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  // An XML file that has been saved again keeps its old declaration, so valid UTF-8 outranks it.
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  if (isUtf8(bytes)) yield () => tidy(bytes.toString());
  if (declared && iconv.encodingExists(declared))
    yield () => tidy(iconv.decode(bytes, declared.replace(/^iso-8859-1$/i, 'cp1252')));
  yield* legacyReadings(bytes, witness);
}
