export type Pair = [before: number, after: number];

/**
 * Positions, in order, at which two lists hold the very same token. Finding the most takes time
 * quadratic in the length of the edit, so past `longestSearched` changes it settles for fewer.
 */
export function commonPairs(
  before: readonly unknown[],
  after: readonly unknown[],
  longestSearched = 128,
): Pair[] {
  return shortestEdit(before, after, longestSearched) ?? greedyEdit(before, after);
}

/** Myers' algorithm. `reach[edits][n]` is how far into `before` that many edits get, `n` being removals. */
function shortestEdit(
  before: readonly unknown[],
  after: readonly unknown[],
  longest: number,
): Pair[] | undefined {
  const reach: number[][] = [];
  const isInsertion = (edits: number, removals: number): boolean =>
    (reach[edits - 1]![removals] ?? -1) > (reach[edits - 1]![removals - 1] ?? -1);
  const startOf = (edits: number, removals: number): number => {
    if (!edits) return 0;
    const last = reach[edits - 1]!;
    return isInsertion(edits, removals) ? last[removals]! : last[removals - 1]! + 1;
  };

  function traceBack(edits: number, removals: number): Pair[] {
    const pairs: Pair[] = [];
    for (; edits >= 0; edits--) {
      const start = startOf(edits, removals);
      for (let at = reach[edits]![removals]! - 1; at >= start; at--) {
        pairs.push([at, at + edits - 2 * removals]);
      }
      if (edits && !isInsertion(edits, removals)) removals--;
    }
    return pairs.reverse();
  }

  for (let edits = 0; edits <= longest; edits++) {
    reach.push([]);
    for (let removals = 0; removals <= edits; removals++) {
      let from = startOf(edits, removals);
      let to = from + edits - 2 * removals;
      while (from < before.length && to < after.length && before[from] === after[to]) {
        from++;
        to++;
      }
      reach[edits]!.push(from);
      if (from >= before.length && to >= after.length) return traceBack(edits, removals);
    }
  }
  return undefined;
}

/** Always right, and the shortest where distinct tokens were only added and removed. */
function greedyEdit(before: readonly unknown[], after: readonly unknown[]): Pair[] {
  const positions = new Map(before.map((token, at) => [token, at]));
  const pairs: Pair[] = [];
  let next = 0;
  after.forEach((token, to) => {
    const from = next < before.length && before[next] === token ? next : positions.get(token);
    if (from === undefined || from < next) return;
    pairs.push([from, to]);
    next = from + 1;
  });
  return pairs;
}
