import os from 'node:os';
import { parentLine } from '../../runtime/process-line';
import { serveJobs } from '../../runtime/serve-jobs';
import { type LibraryJobs, openKeeper } from './keeper';

/** The library has a process of its own, so that neither a crash in SQLite nor a disk that hangs can reach the show. */
export function keepLibrary(home: string, bundle: string): void {
  if (os.getPriority() < os.constants.priority.PRIORITY_BELOW_NORMAL)
    os.setPriority(os.constants.priority.PRIORITY_BELOW_NORMAL);
  const parent = parentLine();
  const opened = openKeeper(home, bundle, (news) => parent.send({ kind: 'news', news }));
  // Whoever asks is told why not.
  opened.catch(() => {});
  parent.listen(serveJobs(async (name, argument) => (await opened)(name as keyof LibraryJobs, argument), parent.send));
}
