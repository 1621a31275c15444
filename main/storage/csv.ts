/** What a spreadsheet would run as a formula, or turn into a date or another number. */
const NOT_LEFT_AS_TEXT = /^\s*[=+\-@＝＋－＠]|^[\t\r]|^(?![1-9]\d{0,9}$)[\d\s.,:/%$e-]*\d[\s.%]*$|^(true|false)$/i;

export function textCell(text: string | null): string {
  return `"${NOT_LEFT_AS_TEXT.test(text ?? '') ? "'" : ''}${(text ?? '').replaceAll('"', '""')}"`;
}

/** With a byte-order mark, without which Excel would not read it as UTF-8. */
export const csvOf = (rows: readonly (string | number)[][]): string =>
  `\uFEFF${rows.map((row) => row.join(',')).join('\r\n')}\r\n`;
