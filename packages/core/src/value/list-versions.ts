// The store, the development checks, a log's checksum and the viewer all ask how an edit changed a
// list. None of them need look at the start of it, where the edit is known to have left that alone.

export type List = readonly unknown[];

/** From this length on, a frozen list is worth copying in order to read it. */
export const LONG_LIST = 64;

/** From this length on, noting where a list was edited costs less than looking. */
export const WORTH_NOTING = 256;

/** V8 reads a frozen array about this many times slower than it copies one. */
const SLOWER_READ = 20;

/** By the later version, then by the earlier one, so that neither keeps the other alive. */
const heads = /* @__PURE__ */ new WeakMap<List, WeakMap<List, number>>();

/** Notes that two frozen lists have the very same first `count` items. */
export function noteSharedHead(before: List, after: List, count: number): void {
  heads.set(after, new WeakMap([[before, count]]));
}

/** How many first items two lists are known to share. They may share more. */
export function sharedHead(before: List, after: List): number {
  return heads.get(after)?.get(before) ?? 0;
}

/** The items from `start` on, in an array that is quick to read. */
export function tailOf(list: List, start: number): List {
  if (list.length - start > list.length / SLOWER_READ)
    return start ? [...list].slice(start) : [...list];
  const tail: unknown[] = [];
  for (let at = start; at < list.length; at++) tail.push(list[at]);
  return tail;
}

/** The positions that both lists have, and at which they hold different things. */
export function changedPositions(before: List, after: List): number[] {
  const head = sharedHead(before, after);
  const olds = tailOf(before, head);
  const news = tailOf(after, head);
  const positions: number[] = [];
  const end = Math.min(olds.length, news.length);
  for (let at = 0; at < end; at++) if (!Object.is(olds[at], news[at])) positions.push(head + at);
  return positions;
}
