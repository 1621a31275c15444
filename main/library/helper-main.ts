import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import { serveJobs } from '../runtime/serve-jobs';
import { type ChoreName, carryOut } from './chores';

// One bundle serves as the library's process, as its scanning thread, and as the thread for chores.
if (isMainThread) {
  void import('./collection/keeper-process').then(({ keepLibrary }) => keepLibrary(process.argv[2] ?? '', __filename));
} else if (workerData) {
  void import('./collection/scanning/scan-thread').then(({ scanHere }) => scanHere(workerData));
} else {
  const serve = serveJobs(
    (name, argument, signal) => carryOut(name as ChoreName, argument, signal),
    (answer) => parentPort?.postMessage(answer),
  );
  parentPort?.on('message', serve);
}
