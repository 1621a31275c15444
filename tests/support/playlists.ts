import fs from 'node:fs';
import path from 'node:path';
import { expandInputs } from '../../main/library/importers/expand';
import type { Scope } from './scope';

/** Writes a tree of files. Importing opens no audio, so a name in `audio` gets a byte for content. */
export function tree(scope: Scope, audio: string[], others: Record<string, string | Buffer> = {}) {
  const folder = scope.folder();
  for (const [name, content] of [...audio.map((each) => [each, 'x']), ...Object.entries(others)]) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === 'string' ? content.replaceAll('$FOLDER', folder) : content,
    );
  }
  const read = (input = Object.keys(others)[0]) => expandInputs([path.join(folder, input)]);
  /** Relative to the tree, with "!" before those that cannot play. */
  const names = async (input?: string) =>
    (await read(input)).map(({ location, problem }) => (problem ? '!' : '') + location.replace(`${folder}/`, ''));
  return { folder, read, names };
}
