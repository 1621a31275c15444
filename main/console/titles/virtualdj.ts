import path from 'node:path';
import { virtualDjFolders } from '../../library/importers/usual-places';
import { m3u } from '../../playlist/formats/m3u';
import type { History } from './history';
import { creditOf } from './source';
import { endOfText } from './text-file';

/** It adds each track to a playlist of the day, once that has played for the time set in its `historyDelay`. */
export const virtualDj: History = {
  name: 'VirtualDJ',
  isHistory: true,
  usualFolders: virtualDjFolders,
  files: ['History/*.m3u', '*.m3u'],
  takes: (file) => /\.m3u8?$/i.test(file),
  reader: () => async (file) => {
    const last = [...m3u.parse(await endOfText(file))].at(-1);
    return last ? creditOf(last.title ?? path.win32.parse(last.reference).name, last.artist) : null;
  },
};
