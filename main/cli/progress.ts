import { clearStatus, printStatus } from './terminal';

const WIDTH = 30;

/** A bar on a terminal, and nothing in a log. */
export function progressBar(label: string): { show(share: number): void; clear(): void } {
  let shown = -1;
  return {
    show(share) {
      const percent = Math.floor(share * 100);
      if (!process.stderr.isTTY || percent === shown) return;
      shown = percent;
      printStatus(`${label} [${'#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '.')}] ${percent}%`);
    },
    clear: clearStatus,
  };
}
