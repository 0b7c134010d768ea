/** Trying every pair takes the square of this many runs. */
const MOST_FOR_PAIRS = 40;

/**
 * Delta debugging: takes out ever smaller runs of items while the rest still fails. `fails` returns
 * the items that were needed, which may be fewer than it was given, or nothing if they pass.
 */
export function minimise<Item>(
  items: Item[],
  fails: (items: Item[]) => Item[] | undefined,
): Item[] {
  let best = items;

  function adopt(candidate: Item[]): boolean {
    const needed = fails(candidate);
    if (needed) best = needed;
    return !!needed;
  }

  function dropRuns(size: number): void {
    for (let at = 0; at < best.length;) {
      if (!adopt([...best.slice(0, at), ...best.slice(at + size)])) at += size;
    }
  }

  // Two actions that undo each other, such as opening and closing, can only go together.
  function dropPair(): void {
    for (let first = 0; first < best.length; first++) {
      for (let second = first + 1; second < best.length; second++) {
        if (adopt(best.filter((_, at) => at !== first && at !== second))) return;
      }
    }
  }

  for (let before = Infinity; best.length < before;) {
    before = best.length;
    for (let size = best.length >> 1; size > 2; size = Math.min(size, best.length) >> 1)
      dropRuns(size);
    dropRuns(2);
    dropRuns(1);
    if (best.length === before && best.length <= MOST_FOR_PAIRS) dropPair();
  }
  return best;
}
