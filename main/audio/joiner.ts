/** How the next deck comes in. `atFrame` is counted in the current deck. */
export type Handover =
  /** Over so many frames, if both are long enough. */
  | { kind: 'crossfade'; frames: number }
  /** At full level. */
  | { kind: 'segue'; atFrame: number }
  /** At that very frame or not at all, at another speed, and without its bass until `swapFrame`. */
  | { kind: 'beat'; atFrame: number; swapFrame: number; rate: number; holdFrames: number; easeFrames: number };

/** Where a joiner gets its decks. All are called in the middle of a block. */
export interface DeckSupply<D> {
  /** The deck that would follow the current one. */
  peek(): D | null;
  handover(): Handover;
  /** The deck that `peek` gave, if any, is now the one heard: at the join, or half-way through a crossfade. */
  advance(): void;
}

/** Makes one stream of a run of decks. It always gives a whole block: what no deck fills is silence. */
export interface Joiner<D, Block> {
  readonly paused: boolean;
  /** The deck before a cut is still sounding in place of the new one. */
  readonly isCovering: boolean;
  /** The next deck, while a crossfade has begun to play it. */
  readonly incomingDeck: D | null;
  /**
   * Replaces the current deck. The old one may cover for it until it is ready, but no longer than `coverFrames`, and then
   * fades under it for `fadeFrames`.
   */
  cut(deck: D | null, coverFrames?: number, fadeFrames?: number): void;
  setPaused(paused: boolean): void;
  render(frames: number): Block;
}
