/** The positions at which `a` does not hold the very same thing as `b`. */
export function unsharedPositions(a: readonly unknown[], b: readonly unknown[]): number[] {
  // V8 reads a frozen array several times slower than it copies one and reads the copy.
  const left = [...a];
  const right = [...b];
  const positions = [];
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) positions.push(at);
  return positions;
}
