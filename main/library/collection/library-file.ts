import fs from 'node:fs';
import path from 'node:path';

export const libraryFileIn = (home: string): string => path.join(home, 'library.db');

export const hasLibrary = (home: string): boolean => fs.existsSync(libraryFileIn(home));
