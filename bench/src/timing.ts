export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The mean of the middle half, which does not jump, as a median does, where a machine has two speeds. */
export function midMean(values: readonly number[]): number {
  const quarter = values.length >> 2;
  const middle = values.toSorted((a, b) => a - b).slice(quarter, values.length - quarter);
  return middle.reduce((sum, value) => sum + value) / middle.length;
}

export interface Timing {
  readonly warmUpMs?: number;
  /** In ms. The default is the wall clock. */
  readonly now?: () => number;
}

const SAMPLE_MS = 30;

/** The median time of one operation, in µs. */
export function timeEach(operation: () => void): number {
  return median(Array.from({ length: 11 }, sampler(operation)));
}

/** Warms an operation up. The result times it, in µs, for long enough to include garbage collection. */
export function sampler(
  operation: () => void,
  { warmUpMs = 250, now = () => performance.now() }: Timing = {},
): () => number {
  let warmed = 0;
  // In growing steps, since reading the CPU time can cost more than the operation.
  const began = now();
  while (now() - began < warmUpMs) {
    for (const end = warmed * 1.25; warmed <= end; warmed++) operation();
  }
  const fitting = Math.ceil((warmed * SAMPLE_MS) / (now() - began));
  // Whole turns of a workload with two or three steps, so that each sample has the same mix.
  const batch = fitting > 2 ? 6 * Math.ceil(fitting / 6) : 2;
  return () => {
    const start = now();
    for (let left = batch; left--;) operation();
    return ((now() - start) * 1000) / batch;
  };
}

/** Visits the positions below `length` in a fixed, scattered order. */
export function scattered(length: number): () => number {
  let position = 0;
  return () => (position = (position + 7919) % length);
}
