import { type List, sharedHead, tailOf } from './list-versions';

/** The positions at which `a` does not hold the very same thing as `b`, which may be its earlier version. */
export function unsharedPositions(a: List, b: List): number[] {
  const head = sharedHead(b, a);
  const left = tailOf(a, head);
  const right = tailOf(b, head);
  const positions = [];
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) positions.push(head + at);
  return positions;
}
