import fs from 'node:fs';

/** A link that is dead, blocked or overfull moves one of these within a second. */
const COUNTERS = ['TCPTimeouts', 'TCPLossProbes', 'TCPFastRetrans', 'TCPRetransFail', 'TCPWinProbe'];

/** How often any TCP connection of this computer has had to send again or ask for room. Only Linux tells; else `null`. */
export function countSetbacks(): number | null {
  try {
    const [names = [], counts = []] = fs
      .readFileSync('/proc/net/netstat', 'latin1')
      .split('\n', 2)
      .map((line) => line.split(' '));
    const total = COUNTERS.reduce((sum, name) => sum + Number(counts[names.indexOf(name)]), 0);
    return Number.isNaN(total) ? null : total;
  } catch {
    return null;
  }
}
