import { OggPageReader } from './ogg-page';
import { titleIn } from './ogg-titles';

/** For a stream whose audio is not wanted. Returns what takes its bytes. */
export function oggTitleReader(onTitle: (title: string) => void): (chunk: Buffer) => void {
  const reader = new OggPageReader();
  return (chunk) => {
    // Audio could pass for a comment block, and has a later position than headers do.
    for (const { granule, packets } of reader.push(chunk))
      for (const title of granule <= 0 ? packets.map(titleIn) : []) if (title !== null) onTitle(title);
  };
}
