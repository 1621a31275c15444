/** Markup that `html` has made. Anything else that goes into a page is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Piece = Markup | string | number | false | null | undefined | readonly Piece[];

function sourceOf(piece: Piece): string {
  if (piece instanceof Markup) return piece.source;
  if (Array.isArray(piece)) return piece.map(sourceOf).join('');
  if (piece === false || piece === null || piece === undefined) return '';
  return String(piece).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const html = (parts: TemplateStringsArray, ...pieces: Piece[]): Markup =>
  new Markup(parts.map((part, index) => part + sourceOf(pieces[index])).join(''));
