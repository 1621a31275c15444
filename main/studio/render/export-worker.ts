import os from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { runExport } from './export-job';

// Only on Linux is a priority the thread's own, and not that of the whole process.
if (process.platform === 'linux') os.setPriority(os.constants.priority.PRIORITY_LOW);

const cancelled = new AbortController();
parentPort?.on('message', () => cancelled.abort());
void runExport(workerData, cancelled.signal, (state) => parentPort?.postMessage(state));
