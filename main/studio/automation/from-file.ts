import path from 'node:path';
import type { Playlist } from '../../../shared/edits';
import type { Schedule } from '../../../shared/schedule';
import { Library } from '../../library/collection/library';
import type { OpenLine } from '../../runtime/helper';
import type { JoinSound } from '../../schedule/air-time';
import { homeFolder } from '../../storage/folders';
import { PLAYLISTS_FORMAT } from '../../storage/playlists-file';
import { pastOf, peek } from './past';
import { type Aired, Repertoire } from './repertoire';
import { type Shelves, shelvesOf } from './shelves';

export interface Outside {
  file: string;
  sound: JoinSound;
  helperProcess(args: string[]): OpenLine;
}

/** For a command that has no studio. Playlists and smart playlists come from the app's home, which is only read. */
export async function openRepertoire(
  schedule: Schedule,
  { file, sound, helperProcess }: Outside,
  from: number,
  adapt = (shelves: Shelves): Shelves => shelves,
): Promise<{ repertoire: Repertoire; past: Aired[]; close(): Promise<void> }> {
  const home = homeFolder();
  const library = new Library(home, helperProcess([home]));
  const playlists = async (): Promise<readonly Playlist[]> =>
    (await peek(path.join(home, 'playlists.json'), PLAYLISTS_FORMAT.schema))?.playlists ?? [];
  const past = await pastOf(file, from);
  const repertoire = new Repertoire(schedule, adapt(shelvesOf(playlists, library)), past, () => sound);
  return { repertoire, past, close: () => library.close() };
}
