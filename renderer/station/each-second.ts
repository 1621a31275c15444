import { create } from 'zustand';
import { aSecondOn, isJump } from './steady-levels';
import { SILENT, useLevels } from './stores';

/** Changes as the time of day does. Clocks, counters and graphs all follow it, so that they share one repaint. */
export const useSecond = create(() => ({ now: Date.now(), levels: SILENT }));

export function countSeconds(): void {
  useLevels.subscribe(
    (levels, before) => (levels === SILENT || isJump(before, levels)) && useSecond.setState({ levels }),
  );
  function tick(): void {
    // A timer may fire a moment early.
    const now = Date.now() + 2;
    setTimeout(tick, 1002 - (now % 1000));
    if (!document.hidden)
      useSecond.setState(({ levels }) => ({ now, levels: aSecondOn(levels, useLevels.getState()) }));
  }
  tick();
}
