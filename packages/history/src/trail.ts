import { same } from '@detent/core/internal';

/** One history entry: its URL, and how many screens of the stack it shows. */
export interface Stop {
  readonly url: string;
  readonly depth: number;
}

/**
 * A history entry, last, after the entries just behind it that show the lower screens of the same
 * stack. A page cannot read its history, so each entry carries its trail, which outlives a reload.
 */
export type Trail = readonly Stop[];

/** The trail in an entry's data; nothing if other code made the entry. */
export function readTrail(data: unknown): Trail | undefined {
  const isStop = (stop?: Partial<Stop>): boolean =>
    typeof stop?.url === 'string' && Number.isInteger(stop.depth);
  return Array.isArray(data) && data.length && data.every(isStop) ? data : undefined;
}

/** How many items two lists share before they first differ. */
export function sharedLength<T>(
  a: readonly T[],
  b: readonly T[],
  agree = (at: number): boolean => same(a[at], b[at]),
): number {
  let at = 0;
  while (at < a.length && at < b.length && agree(at)) at++;
  return at;
}
