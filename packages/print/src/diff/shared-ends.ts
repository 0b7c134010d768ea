/** How many elements two lists, or two texts, share at the start and then at the end. */
export function sharedEnds(
  a: ArrayLike<unknown>,
  b: ArrayLike<unknown>,
  isSame: (a: unknown, b: unknown) => boolean = Object.is,
): [number, number] {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && isSame(a[head], b[head])) head++;
  let tail = 0;
  while (head + tail < shorter && isSame(a[a.length - 1 - tail], b[b.length - 1 - tail])) tail++;
  return [head, tail];
}
