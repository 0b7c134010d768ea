export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

const WARM_UP_MS = 400;
const SAMPLE_MS = 40;
const SAMPLES = 15;

/** The median time of one operation, in µs. Samples are long enough to include garbage collection. */
export function timeEach(operation: () => void): number {
  let warmed = 0;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; warmed++) operation();
  // A multiple of three, so that each sample of a three-step workload has the same mix.
  const batch = 3 * Math.ceil((warmed * SAMPLE_MS) / WARM_UP_MS / 3);
  return median(
    Array.from({ length: SAMPLES }, () => {
      const start = performance.now();
      for (let left = batch; left--;) operation();
      return ((performance.now() - start) * 1000) / batch;
    }),
  );
}

/** Visits the positions below `length` in a fixed, scattered order. */
export function scattered(length: number): () => number {
  let position = 0;
  return () => (position = (position + 7919) % length);
}
