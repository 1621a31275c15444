import type { TitleFile } from './watch-files';

/** A program that writes down what it plays. */
export interface History extends TitleFile {
  name: string;
  usualFolders(musicFolder: string): string[];
  /** Where its files are in such a folder, or in any of those below it that a DJ might name. */
  files: string[];
}
