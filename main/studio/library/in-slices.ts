const SLICE = 500;

/** Copying a long list to another process at once would hold up the clock. */
export async function inSlices<Item>(items: readonly Item[], work: (some: Item[]) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < items.length; at += SLICE) await work(items.slice(at, at + SLICE));
}
