import { isObject } from '@detent/core/internal';
import { commonPairs, type Pair, sharedEnds } from '@detent/print/internal';
import type { BranchShape } from './value-shape';

/** Which parts of a branch became which of its next version. The rest were removed or added. */
export interface Matching {
  /** How many parts at the start, and at the end, are the very same. */
  head: number;
  tail: number;
  /** Between those, the parts that kept their order, edited or not. */
  stayed: Pair[];
  moved: Pair[];
}

export function matchParts(before: BranchShape, after: BranchShape): Matching {
  const [head, tail] = after.keys
    ? smaller(sharedEnds(before.keys!, after.keys), sharedEnds(before.values, after.values))
    : sharedEnds(before.values, after.values);
  const [olds, news] = [before, after].map(({ keys, values }) =>
    keys
      ? keys.slice(head, keys.length - tail)
      : values.slice(head, values.length - tail).map((value) => rowId(value) ?? value),
  ) as [unknown[], unknown[]];

  // A part that is known by a key or an id can move, and is never an edit of some other part.
  const isNamed = ({ keys, values }: BranchShape, at: number): boolean =>
    !!keys || rowId(values[head + at]) !== undefined;

  const common = unchangedPairs(olds, news);
  const gaps = gapsBetween(common, olds.length, news.length);
  const movable = new Map<unknown, number>();
  for (const from of gaps.flatMap(([removed]) => removed)) {
    if (isNamed(before, from) || isObject(olds[from])) movable.set(olds[from], from);
  }
  const moved: Pair[] = [];
  for (const to of gaps.flatMap(([, added]) => added)) {
    const from = movable.get(news[to]);
    if (movable.delete(news[to])) moved.push([from!, to]);
  }

  const movedFrom = new Set(moved.map(([from]) => from));
  const movedTo = new Set(moved.map(([, to]) => to));
  const edited = gaps.flatMap(([removed, added]) => {
    const sources = removed.filter((from) => !movedFrom.has(from) && !isNamed(before, from));
    const targets = added.filter((to) => !movedTo.has(to) && !isNamed(after, to));
    return targets.slice(0, sources.length).map((to, at): Pair => [sources[at]!, to]);
  });

  const stayed = edited.length ? common.concat(edited).sort((a, b) => a[0] - b[0]) : common;
  const inWhole = ([from, to]: Pair): Pair => [head + from, head + to];
  return { head, tail, stayed: stayed.map(inWhole), moved: moved.map(inWhole) };
}

function unchangedPairs(before: readonly unknown[], after: readonly unknown[]): Pair[] {
  const shifted = commonPairs(before, after);
  if (before.length !== after.length) return shifted;

  // On a board, a piece that moves is two cells that change, and no shift of those between them.
  let differing = 0;
  for (let at = 0; at < after.length; at++) if (before[at] !== after[at]) differing++;
  if (differing > 2 * (after.length - shifted.length)) return shifted;
  return after.flatMap((token, at): Pair[] => (token === before[at] ? [[at, at]] : []));
}

function smaller(a: Pair, b: Pair): Pair {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
}

function rowId(value: unknown): string | number | undefined {
  const id = isObject(value) ? (value as { id?: unknown }).id : undefined;
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** The stretches of positions that `pairs` leaves out, on either side. */
function gapsBetween(pairs: Pair[], ...lengths: Pair): [number[], number[]][] {
  const range = (start: number, end: number): number[] =>
    Array.from({ length: end - start }, (_, at) => start + at);
  const gaps: [number[], number[]][] = [];
  let [from, to] = [0, 0];
  for (const [nextFrom, nextTo] of [...pairs, lengths]) {
    if (nextFrom > from || nextTo > to) gaps.push([range(from, nextFrom), range(to, nextTo)]);
    from = nextFrom + 1;
    to = nextTo + 1;
  }
  return gaps;
}
