import { fold, isAscii } from '../../../shared/fold';

/** These scripts have no spaces between words, so each character is one. */
const UNSPACED = ['Han', 'Hiragana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{sc=${script}}`)
  .join('');
const WORD = new RegExp(`[${UNSPACED}ー]|(?:(?![${UNSPACED}ー])[\\p{L}\\p{N}\\p{M}\\p{So}])+`, 'gu');

/** The words of each stretch between spaces. */
const runsIn = (text: string): string[][] =>
  fold(text)
    .split(/\s+/)
    .map((run) => run.match(isAscii(run) ? /[a-z\d]+/g : WORD) ?? []);

/** What a track is found by. "AC/DC" and "don't" are also there as one word each. */
export function wordsOf(texts: (string | null)[]): string {
  const runs = runsIn(texts.join(' '));
  const joined = runs.filter((words) => words.length > 1 && words.every(isAscii)).map((words) => words.join(''));
  return [...runs.flat(), ...joined].join(' ');
}

/** For FTS5. Only letters and digits get through, so nothing typed is syntax. Empty if there are none. */
export function matchFor(typed: string): string {
  const runs = runsIn(typed).filter((words) => words.length > 0);
  const either = (words: string[]): string =>
    words.length > 1 ? `("${words.join(' ')}"* OR "${words.join('')}"*)` : `"${words[0]}"*`;
  return runs.map(either).join(' AND ');
}
