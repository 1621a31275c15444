import { SaxesParser } from 'saxes';
import { UserError } from '../../../shared/errors';
import { LimitError } from '../limits';

const MAX_DEPTH = 64;
const MAX_TEXT_LENGTH = 100_000;
/** Without a limit, one endless tag or comment would be kept whole. */
const MAX_UNBROKEN_LENGTH = 2 ** 24;
const SLICE_LENGTH = 65_536;
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-f]{1,6});)/gi;
const LONGEST_ENTITY = 10;

export interface Element {
  /** In lower case, as are the names of the attributes. */
  name: string;
  attributes: Partial<Record<string, string>>;
  text: string;
  parent: Element | undefined;
}

export interface XmlVisitor {
  opened?(element: Element): void;
  /** Its text is whole by now. Nothing keeps its children. */
  closed?(element: Element): void;
}

/** A piece of a long string keeps all of it in memory, and a copy does not. */
export const detached = (text: string): string => Buffer.from(text).toString();

/** Reads XML piece by piece, as programs write it and not as they should. It never reads a DOCTYPE's entities. */
export class XmlReader {
  private readonly parser = new SaxesParser();
  private current: Element | undefined;
  private depth = 0;
  private unbroken = 0;
  private held = '';

  constructor({ opened, closed }: XmlVisitor) {
    const addText = (text: string): void => {
      if (this.current && this.current.text.length < MAX_TEXT_LENGTH) this.current.text += text;
    };
    this.parser.on('error', () => {});
    this.parser.on('text', addText);
    this.parser.on('cdata', (text) => addText(text.replaceAll('&amp;', '&')));
    this.parser.on('opentag', (tag) => {
      if (++this.depth > MAX_DEPTH) throw new LimitError(`Its elements are nested more than ${MAX_DEPTH} deep.`);
      const attributes: Element['attributes'] = {};
      for (const name in tag.attributes) attributes[name.toLowerCase()] = tag.attributes[name];
      this.current = { name: tag.name.toLowerCase(), attributes, text: '', parent: this.current };
      this.unbroken = 0;
      opened?.(this.current);
    });
    this.parser.on('closetag', () => {
      if (!this.current) return;
      closed?.(this.current);
      this.current = this.current.parent;
      this.depth--;
    });
  }

  write(piece: string): void {
    this.unbroken += piece.length;
    if (this.unbroken > MAX_UNBROKEN_LENGTH) throw new LimitError('It has over 16 MB of text in one place.');
    const text = this.held + piece;
    // What may be the start of an entity waits for the next piece.
    const last = text.lastIndexOf('&');
    const whole = last >= 0 && last > text.length - LONGEST_ENTITY ? last : text.length;
    this.held = text.slice(whole);
    this.parser.write(text.slice(0, whole).replace(BARE_AMPERSAND, '&amp;'));
  }

  /** Throws a UserError if elements are still open. */
  end(): void {
    this.parser.write(this.held.replace(BARE_AMPERSAND, '&amp;'));
    if (this.depth > 0) throw new UserError('It is cut short. Export it again.');
  }
}

/** For a playlist that is at hand as text. `visitor` adds to the list that it is given. */
export function* readXml<Item>(text: string, visitor: (found: Item[]) => XmlVisitor): Generator<Item> {
  const found: Item[] = [];
  const reader = new XmlReader(visitor(found));
  for (let at = 0; at < text.length; at += SLICE_LENGTH) {
    reader.write(text.slice(at, at + SLICE_LENGTH));
    yield* found.splice(0);
  }
  reader.end();
  yield* found;
}

/** The name of the first element, in lower case. */
export const rootOf = (opening: string): string | undefined =>
  /^\s*</.test(opening)
    ? /<([a-z_][\w.-]*)/i.exec(opening.replace(/<!--.*?(-->|$)/gs, ''))?.[1]?.toLowerCase()
    : undefined;
