import { readableCopies } from '@detent/core/internal';

/** From this length on, a list is worth copying in order to read it. */
export const LONG_LIST = 64;

type List = readonly unknown[];

/**
 * Finds where two versions of a long, frozen list differ. It keeps its last answer, since a
 * checksum and a viewer both ask about each edit.
 */
export class ListComparer {
  #last: { before: List; after: List; copy: List; differing: number[] } | undefined;

  /** The positions that both lists have, and at which they do not hold the very same thing. */
  differing(before: List, after: List): readonly number[] {
    const last = this.#last;
    if (last?.before === before && last.after === after) return last.differing;
    // V8 reads a frozen array several times slower than it copies one and reads the copy.
    const olds = last?.after === before ? last.copy : Array.from(before);
    const copy = readableCopies.get(after) ?? Array.from(after);
    const differing = differingPositions(olds, copy);
    const isLasting = Object.isFrozen(before) && Object.isFrozen(after);
    this.#last = isLasting ? { before, after, copy, differing } : undefined;
    return differing;
  }
}

function differingPositions(a: List, b: List): number[] {
  const differing: number[] = [];
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (!Object.is(a[at], b[at])) differing.push(at);
  return differing;
}
