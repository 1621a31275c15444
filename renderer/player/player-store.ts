import { create } from 'zustand';

/** What the monitor plays: the mix itself, the stream as it is sent, or the server's own mount. */
export type Mode = 'studio' | 'stream' | 'server';

/** An entry by its id, or a cart by its pad. */
export interface Cued {
  kind: 'entry' | 'cart';
  id: number;
}

interface PlayerChoice {
  mode: Mode;
  cued: Cued | null;
  isCueing: boolean;
}

export const usePlayer = create<PlayerChoice>(() => ({ mode: 'studio', cued: null, isCueing: false }));

export const isBeingCued = ({ cued, isCueing }: PlayerChoice, kind: Cued['kind'], id: number): boolean =>
  isCueing && cued?.kind === kind && cued.id === id;

/** Starts pre-listening, or pauses what is being heard. */
export function cue(id: number, kind: Cued['kind'] = 'entry'): void {
  usePlayer.setState((player) => ({ cued: { kind, id }, isCueing: !isBeingCued(player, kind, id) }));
}

export const stopCueing = (): void => usePlayer.setState({ isCueing: false });
