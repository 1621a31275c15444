import { create } from 'zustand';

/** What the monitor plays: the mix itself, the stream as it is sent, or the server's own mount. */
export type Mode = 'studio' | 'stream' | 'server';

export type Cued =
  /** An entry or a track of the library by its id, or a cart by its pad. */
  | { kind: 'entry' | 'track' | 'cart'; id: number }
  /** A show's recording, by the id of a mark in it. */
  | { kind: 'recording'; id: number; seconds: number; take: number }
  /** From the entry `id` into the first of `followers`, then from that into the second, and so on. */
  | { kind: 'join'; id: number; followers: readonly number[]; take: number };

interface PlayerChoice {
  mode: Mode;
  cued: Cued | null;
  isCueing: boolean;
}

export const usePlayer = create<PlayerChoice>(() => ({ mode: 'studio', cued: null, isCueing: false }));

export const isBeingCued = ({ cued, isCueing }: PlayerChoice, kind: Cued['kind'], id: number): boolean =>
  isCueing && cued?.kind === kind && cued.id === id;

/** Starts pre-listening, or pauses what is being heard. */
export function cue(id: number, kind: 'entry' | 'track' | 'cart' = 'entry'): void {
  usePlayer.setState((player) => ({ cued: { kind, id }, isCueing: !isBeingCued(player, kind, id) }));
}

export const stopCueing = (): void => usePlayer.setState({ isCueing: false });

let takes = 0;

/** Each take is a new address, since a join is made as the points and the sound are just then. */
export function cueJoins([id, ...followers]: readonly number[]): void {
  if (id !== undefined && followers.length > 0)
    usePlayer.setState({ cued: { kind: 'join', id, followers, take: ++takes }, isCueing: true });
}

export function cueRecording(id: number, seconds: number): void {
  usePlayer.setState({ cued: { kind: 'recording', id, seconds, take: ++takes }, isCueing: true });
}

/** When what is cued has played to its end. */
export function cueNext(): void {
  const { cued } = usePlayer.getState();
  if (cued?.kind === 'join' && cued.followers.length > 1) cueJoins(cued.followers);
  else stopCueing();
}
