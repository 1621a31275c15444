import os from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { codeOf, messageOf } from '../../../../shared/errors';
import type { ScanProgress } from '../../../../shared/library';
import { connect } from '../database';
import { type ScanOrder, type ScanResult, scan } from './scan';

const REPORT_EVERY_MS = 250;

type Report = { progress: ScanProgress } | { result: ScanResult } | { message: string; code?: string };

export async function scanHere(order: ScanOrder): Promise<void> {
  // Only on Linux is a priority the thread's own, and not that of the whole process.
  if (process.platform === 'linux') os.setPriority(os.constants.priority.PRIORITY_LOW);
  const report = (what: Report): void => parentPort?.postMessage(what);
  let reportedAt = performance.now();
  try {
    const db = await connect(order.home);
    const result = await scan(db, order, (progress) => {
      if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = performance.now();
      report({ progress });
    }).finally(() => db.close());
    report({ result });
  } catch (error) {
    report({ message: messageOf(error), code: codeOf(error) });
  }
}

/** A scan waits for the disk, so it has a thread of its own, and its memory goes with that. */
export function scanInThread(order: ScanOrder, progressed: (progress: ScanProgress) => void): Promise<ScanResult> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(order.bundle, { workerData: order }).on('error', reject);
    worker.on('message', (report: Report) => {
      if ('progress' in report) progressed(report.progress);
      else if ('result' in report) resolve(report.result);
      else reject(Object.assign(new Error(report.message), { code: report.code }));
    });
  });
}
