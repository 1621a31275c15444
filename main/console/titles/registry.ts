import fs from 'node:fs/promises';
import type { TitleProgram } from '../../../shared/live';
import { readable } from '../../../shared/location';
import { within } from '../../library/importers/usual-places';
import { bytesOf } from '../../storage/on-disk';
import type { History } from './history';
import { mixxx } from './mixxx';
import { mpris } from './mpris';
import { serato } from './serato';
import type { TitleSource } from './source';
import { textFile } from './text-file';
import { traktor } from './traktor';
import { virtualDj } from './virtualdj';
import { watchFiles } from './watch-files';

const HISTORIES = [serato, virtualDj, mixxx];

/** A file goes by its name, and a folder by the newest history in it. */
const fromPath: TitleSource = ({ path }, client, signal) => {
  if (path === null) return client.failed('Choose the file.');
  async function patterns(named: string): Promise<string[]> {
    const isFolder = (await fs.stat(bytesOf(named)).catch(() => null))?.isDirectory();
    return isFolder ? within([named], ...HISTORIES.flatMap(({ files }) => files)) : [named];
  }
  const whenNone = `There is no such file, or no history in such a folder: ${readable(path)}. Skywave keeps looking.`;
  void watchFiles({ patterns: () => patterns(path), kinds: [...HISTORIES, textFile], whenNone }, client, signal);
};

const fromHistory =
  (program: History): TitleSource =>
  (place, client, signal) => {
    if (place.path !== null) return fromPath(place, client, signal);
    const patterns = within(program.usualFolders(place.musicFolder), ...program.files);
    const whenNone = `No history of ${program.name} is in its usual place. Play a track in it, or choose its folder.`;
    void watchFiles({ patterns: async () => patterns, kinds: [program], whenNone }, client, signal);
  };

export const TITLE_SOURCES: Record<Exclude<TitleProgram, 'none'>, TitleSource> = {
  file: fromPath,
  serato: fromHistory(serato),
  virtualdj: fromHistory(virtualDj),
  mixxx: fromHistory(mixxx),
  traktor,
  mpris,
};
