import * as z from 'zod';
import { displayTitle, type Entry } from './entry';

export const DEFAULT_TITLE_TEMPLATE = '{artist} - {title}';

const FIELD = /\{(artist|title|album)\}/gi;
const JOINT = String.raw`(?:[-–—|/,:·]|\bby\b|\bfrom\b)`;
/** An unknown field, marked by a zero, takes along its brackets or the joint that ties it to the rest. */
const GAPS = [
  String.raw`\s*[(\[]\0[)\]]`,
  String.raw`^\s*(?:\0\s*${JOINT}\s*)+`,
  String.raw`\0\s*[-–—]\s*`,
  String.raw`\s*${JOINT}\s*\0`,
  String.raw`\0`,
];

export const titleTemplateSchema = z
  .string()
  .trim()
  .min(1, 'The title template cannot be empty.')
  .max(200, 'A title template can have at most 200 characters.')
  .refine((text) => !/\{.*\}/.test(text.replace(FIELD, '')), 'A title template knows {artist}, {title} and {album}.');

/** The line that listeners read for an entry. */
export function titleFrom(
  template: string,
  entry: Pick<Entry, 'customTitle' | 'artist' | 'title' | 'album' | 'location'>,
): string {
  if (entry.customTitle) return entry.customTitle;
  const values: Record<string, string | null> = {
    artist: entry.artist,
    title: displayTitle(entry),
    album: entry.album,
  };
  const marked = template.replace(FIELD, (field, name: string) => (values[name.toLowerCase()] ? field : '\0'));
  const closed = marked.includes('\0')
    ? GAPS.reduce((text, gap) => text.replace(new RegExp(gap, 'g'), ''), marked)
    : marked;
  return closed.replace(FIELD, (_, name: string) => values[name.toLowerCase()] ?? '').trim() || displayTitle(entry);
}
