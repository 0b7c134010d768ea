import { equal } from '@detent/core';
import { isObject } from '@detent/core/internal';
import { displayBriefly } from '../code/display';
import { commonPairs, type Pair } from './common-pairs';
import { sharedEnds } from './shared-ends';

/** A stretch of one array that became a stretch of the other. Either may be empty. */
export interface Hunk {
  /** Where the stretch starts in the second array. */
  at: number;
  /** How many unchanged elements come between the hunk before and this one. */
  skipped: number;
  removed: readonly unknown[];
  added: readonly unknown[];
}

/** Past this many changes, the search for the shortest edit could take seconds. */
const LONGEST_SEARCHED = 4_000;

/** What makes two elements the same row: an `id` if they have one, or else their contents. */
function identity(element: unknown): string {
  if (!isObject(element)) return `bare ${typeof element} ${String(element)}`;
  const { id } = element as { id?: unknown };
  return typeof id === 'string' || typeof id === 'number'
    ? `${typeof id} ${id}`
    : displayBriefly(element, 1_000);
}

/** The positions, in order, at which the two lists hold the same key. */
function commonPositions(a: string[], b: string[]): Pair[] {
  // A key that only one side has cannot match, and leaving it out keeps the search short.
  const positionsIn = (keys: string[], others: Set<string>): number[] =>
    [...keys.keys()].filter((position) => others.has(keys[position]!));
  const left = positionsIn(a, new Set(b));
  const right = positionsIn(b, new Set(a));
  const pairs = commonPairs(
    left.map((at) => a[at]!),
    right.map((at) => b[at]!),
    LONGEST_SEARCHED,
  );
  return pairs.map(([i, j]) => [left[i]!, right[j]!]);
}

/** The hunks that turn one array into the other. An edited row is a hunk of its own. */
export function align(before: readonly unknown[], after: readonly unknown[]): Hunk[] {
  const [head, tail] = sharedEnds(before, after, equal);
  const a = Array.from(before.slice(head, before.length - tail));
  const b = Array.from(after.slice(head, after.length - tail));

  const hunks: Hunk[] = [];
  let [i, j, skipped] = [0, 0, head];
  const closeAt = (nextI: number, nextJ: number): void => {
    if (nextI === i && nextJ === j) return;
    hunks.push({ at: head + j, skipped, removed: a.slice(i, nextI), added: b.slice(j, nextJ) });
    [i, j, skipped] = [nextI, nextJ, 0];
  };
  for (const [left, right] of commonPositions(a.map(identity), b.map(identity))) {
    closeAt(left, right);
    if (equal(a[left], b[right])) [i, j, skipped] = [i + 1, j + 1, skipped + 1];
    else closeAt(i + 1, j + 1);
  }
  closeAt(a.length, b.length);
  return hunks;
}

/** The members of `a` that have no equal in `b`, counting repeats. */
export function unmatched<T>(a: readonly T[], b: readonly T[]): T[] {
  const spare = new Set(b);
  return a
    .filter((member) => !spare.delete(member))
    .filter((member) => {
      if (!isObject(member)) return true;
      for (const other of spare) if (equal(member, other)) return !spare.delete(other);
      return true;
    });
}
