import { equal } from '@detent/core';
import { isObject } from '@detent/core/value/canonical';
import { DIFF_DELETE, DIFF_EQUAL, diffLinesRaw } from 'jest-diff';
import { displayBriefly } from '../code/display';

/** A stretch of one array that became a stretch of the other. Either may be empty. */
export interface Hunk {
  /** Where the stretch starts in the second array. */
  at: number;
  /** How many unchanged elements come between the hunk before and this one. */
  skipped: number;
  removed: readonly unknown[];
  added: readonly unknown[];
}

/** Past this many elements out of place, the search for the shortest edit would take seconds. */
const MAX_REORDERED = 2_000;

/** What makes two elements the same row: an `id` if they have one, or else their contents. */
function identity(element: unknown): string {
  const id = isObject(element) && (element as { id?: unknown }).id;
  return typeof id === 'string' || typeof id === 'number'
    ? `${typeof id} ${id}`
    : displayBriefly(element, 1_000);
}

/** The positions, in order, at which the two lists hold the same key. */
function commonPositions(a: string[], b: string[]): [number, number][] {
  const positionsIn = (keys: string[], others: Set<string>): number[] =>
    [...keys.keys()].filter((position) => others.has(keys[position]!));
  const left = positionsIn(a, new Set(b));
  const right = positionsIn(b, new Set(a));
  const displaced = left.filter((position, n) => a[position] !== b[right[n]!]).length;
  if (left.length === right.length && displaced > MAX_REORDERED) {
    const shifted = (by: number): boolean =>
      left.filter((position, n) => a[position] === b[right[n + by]!]).length > displaced / 2;
    // One element that moved far displaces all between, and is still quick to find.
    if (!shifted(1) && !shifted(-1)) return [];
  }

  const common: [number, number][] = [];
  let [i, j] = [0, 0];
  const keysAt = (keys: string[], positions: number[]): string[] => positions.map((n) => keys[n]!);
  for (const { 0: change } of diffLinesRaw(keysAt(a, left), keysAt(b, right))) {
    if (change === DIFF_EQUAL) common.push([left[i++]!, right[j++]!]);
    else if (change === DIFF_DELETE) i++;
    else j++;
  }
  return common;
}

/** The hunks that turn one array into the other. An edited row is a hunk of its own. */
export function align(before: readonly unknown[], after: readonly unknown[]): Hunk[] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && equal(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && equal(before.at(-1 - tail), after.at(-1 - tail))) tail++;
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
