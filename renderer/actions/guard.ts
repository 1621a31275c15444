import { create } from 'zustand';
import { isOnAir } from '../../shared/state';
import { useStation } from '../station/stores';

const ARMED_MS = 3000;

interface Guard {
  /** What has been pressed once, and what a second press would do. */
  armed: { key: string; hint: string } | null;
}

export const useGuard = create<Guard>(() => ({ armed: null }));

export const useIsArmed = (key: string): boolean => useGuard(({ armed }) => armed?.key === key);

let timer: number | undefined;

export function disarm(): void {
  clearTimeout(timer);
  useGuard.setState({ armed: null });
}

/** On air, `deed` takes two presses in a row with the same `key`. A double-click is two. */
export function guarded(key: string, outcome: string, deed: () => unknown): void {
  const isSure = !isOnAir(useStation.getState().state.phase) || useGuard.getState().armed?.key === key;
  disarm();
  if (isSure) return void deed();
  useGuard.setState({ armed: { key, hint: `You are on air. Press again to ${outcome}.` } });
  timer = window.setTimeout(disarm, ARMED_MS);
}
