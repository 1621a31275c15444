import iconv from 'iconv-lite';

/** The accented letters of a word come from one language. */
const ALPHABETS = [
  ...['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúü', 'àáâãçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö', 'çğıöşüâ'],
  ...['áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
];
/** Where the languages that have these letters never put them. */
const MISPLACED =
  /[ìòù]\p{L}|^è\p{L}|è[aeiouyíáý]|[aeiouy]è[^dgmnrstv]|ê[ćæk]|æ$|ø[aeiíá]|[bcdfghjklmnpqrstvwxz]ñ|ñ[^aeiouáéíóú]/u;
const COMMON_CYRILLIC = 'оеаинтсрвлкмдпуяыьі';
const PUNCTUATION = /[–—‘’“”«»…¡¿№°´・、。「」『』（）！？，：～〜　\xa0]/;

/** Each standard keeps its everyday characters in one range; a wrong reading lands all over. */
const EVERYDAY: [encoding: string, first: number, last: number][] = [
  ['gb2312', 0xb0a1, 0xd7f9],
  ['big5', 0xa440, 0xc67e],
  ['shift_jis', 0x889f, 0x9872],
];

function isEveryday(run: string, standards = EVERYDAY): boolean {
  return standards.some(([encoding, first, last]) =>
    [...run].every((character) => {
      const bytes = iconv.encode(character, encoding);
      const code = bytes.length === 2 ? bytes.readUInt16BE() : 0;
      return code >= first && code <= last && (encoding !== 'gb2312' || (code & 0xff) > 0xa0);
    }),
  );
}

/** From -1 for nonsense to about 1 for what looks like a word. */
function scoreWord(word: string): number {
  const lower = word.toLowerCase();
  const foreign = [...lower].filter((letter) => letter > '\x7f');
  const share = (test: (letter: string) => boolean): number => foreign.filter(test).length / foreign.length;
  if (/[^\p{L}]|[ªºµƒˇˆ\uff61-\uff9f]/u.test(word)) return -1;
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(word)) {
    if (foreign.length === 1 && /[a-z]/.test(lower)) return -0.5;
    const isKana = (letter: string): boolean => /[\u3041-\u30fc]/.test(letter);
    const ideographs = foreign.filter((letter) => !isKana(letter)).join('');
    const kana = foreign.length - ideographs.length;
    if (isEveryday(ideographs, kana > 0 ? EVERYDAY.slice(-1) : EVERYDAY)) return kana > 1 ? 1.2 : 0.9;
    return share((letter) => isKana(letter) || isEveryday(letter)) - 0.6;
  }
  if (/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word.replace(/[a-z](?=[A-Z])/g, '$& '))) return -0.7;
  if (/^\p{sc=Cyrillic}+$/u.test(word)) {
    if (word.length === 1) return 0.6;
    const isSpeakable = /[аеиоуыэюяіїєё]/.test(lower) && !/^[ьыъ]/.test(lower);
    return (
      (isSpeakable ? 0.5 : -0.5) +
      0.6 * share((letter) => COMMON_CYRILLIC.includes(letter)) -
      (word === lower || /\p{Ll}/u.test(word) ? 0 : 0.2)
    );
  }
  if (/^(\p{sc=Greek}+|\p{sc=Hangul}+)$/u.test(word)) return 0.75;
  if (!ALPHABETS.some((alphabet) => foreign.every((letter) => alphabet.includes(letter)))) return -0.5;
  if (word.length === 1) return 0.5;
  if (foreign.length === word.length) return word.length > 3 && /^\p{Lu}\p{Ll}/u.test(word) ? 0.95 : -0.3;
  return MISPLACED.test(lower) ? 0.3 : 1;
}

/** How much the words outside ASCII look like real ones, on average. It works on as little as one word. */
export function plausibility(text: string, witness: string): number {
  const known = witness.normalize().toLowerCase();
  const words = text
    .split(new RegExp(`[\\0-@[-\`{-\\x7f]|${PUNCTUATION.source}`))
    .filter((word) => /[^\0-\x7f]/.test(word))
    .slice(0, 400);
  const scores = words.map((word) => (word.length > 1 && known.includes(word.toLowerCase()) ? 3 : scoreWord(word)));
  return scores.length > 0 ? scores.reduce((sum, score) => sum + score) / scores.length : 1;
}
