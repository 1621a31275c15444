import { cleanText } from '../../codecs/text/tag-text';
import { fileProblem } from '../../sources/file-problem';
import { onDisk } from '../../storage/on-disk';

export interface Rights {
  isrc: string | null;
  label: string | null;
}

const ISRC_TAGS = /(^|[:/])(isrc|tsrc|trc)$/i;
const LABEL_TAGS = /(^|[:/])(label|publisher|organization|tpub|tpb|©pub)$/i;

/** Taggers write it with hyphens, spaces or its name in front. */
const isrcIn = (text: string): string | undefined =>
  /^(?:ISRC:?(?=.{12}))?([A-Z]{2}[A-Z\d]{3}\d{7})$/.exec(text.toUpperCase().replace(/[\s-]/g, ''))?.[1];

/** What royalty reports need of each file; `null` for one that cannot be read. */
export async function rightsOf(files: string[]): Promise<(Rights | null)[]> {
  const { parseFile } = await import('./tag-reader');
  const all: (Rights | null)[] = [];
  for (const file of files) {
    const parsed = (await fileProblem(file))
      ? null
      : await parseFile(onDisk(file), { skipCovers: true }).catch(() => null);
    const tagged = (names: RegExp): string[] =>
      Object.values(parsed?.native ?? {}).flatMap((tags) =>
        tags.flatMap(({ id, value }) => (names.test(id) && typeof value === 'string' ? value : [])),
      );
    all.push(
      parsed && { isrc: tagged(ISRC_TAGS).map(isrcIn).find(Boolean) ?? null, label: cleanText(tagged(LABEL_TAGS)[0]) },
    );
  }
  return all;
}
