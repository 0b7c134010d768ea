import type { Classes } from '@detent/codec';
import { MAX_DEPTH, type Path } from '@detent/codec/internal';
import { changedPositions, isObject, LONG_LIST } from '@detent/core/internal';
import { type Pair, sharedEnds } from '@detent/print/internal';
import { type Matching, matchParts } from './match-parts';
import type { Change, Item, Splice, StoredValue } from './page-data';
import { stepTo } from './path-step';
import { type BranchShape, isInline, type Shape, shapeOf } from './value-shape';

/** A value that has been written, kept so that its next version can be written as an edit. */
interface Mirror<Kind extends Shape = Shape> {
  index: number;
  shape: Kind;
  /** One for each of the shape's values. A later version of a list may have appended its own. */
  parts: Part[];
  /** The size of the edits that the page must apply to reach it from a whole value. */
  debt: number;
  /** Nothing but its parent refers to it, so it may be changed in place. */
  isOwned?: boolean;
  /** The object that it was written from, while that is known to stand in only one place. */
  source?: object | undefined;
  /** The long list that it was written from, until it is changed in place. */
  list?: unknown[] | undefined;
}

export type Part = Exclude<Item, [number]> | Mirror;

/** Past this many parts added, removed or moved, a list's change is told as one. */
const MOST_LISTED = 50;

// A value is written whole again once its edits are a fraction of its size. So the page never
// applies many, and the whole copies cost a bounded amount for each edit.
const isDue = (debt: number, fraction: number): boolean => debt > 32 + fraction;

export function itemOf(part: Part): Item {
  return isObject(part) ? [part.index] : part;
}

/** Writes values for the page: each object once, and each new version as an edit of the last. */
export class ValueWriter {
  readonly #write: (value: StoredValue) => number;
  readonly #classes: Classes | undefined;
  readonly #written = new WeakMap<object, Mirror>();
  readonly #literals = new Map<string, number>();
  readonly #ancestors = new Set<unknown>();
  #changes: Change[] = [];
  /** What the edit in hand has written new versions of. */
  readonly #superseded: Mirror[] = [];

  /** `write` returns the index that it gave the value. */
  constructor(write: (value: StoredValue) => number, classes?: Classes) {
    this.#write = write;
    this.#classes = classes;
  }

  add(value: unknown): Part {
    if (isInline(value)) return value;
    const written = isObject(value) && this.#written.get(value);
    if (!written) return this.#add(value, this.#shapeOf(value));
    written.source = undefined;
    return written;
  }

  /** Writes `root` with `value` at `path`. It costs what the change does, and uses `root` up. */
  edit(root: Part, path: Readonly<Path>, value: unknown): { part: Part; changes: Change[] } {
    const changes = (this.#changes = []);
    const part = this.#editAt(root, path, value, '');
    // A WeakMap lets go late, and the collector would meanwhile move every version of a long list.
    for (const old of this.#superseded.splice(0)) {
      if (old.source && this.#written.get(old.source) === old) this.#written.delete(old.source);
    }
    return { part, changes };
  }

  #editAt(old: Part, [key, ...rest]: Readonly<Path>, value: unknown, path: string): Part {
    if (key === undefined) return this.#revise(old, value, path);
    const mirror = owned(old as Mirror<BranchShape>);
    const { shape, parts } = mirror;
    const at = shape.keys ? shape.keys.indexOf(String(key)) : Number(key);
    const before = itemOf(parts[at]!);
    const part = (parts[at] = this.#editAt(parts[at]!, rest, value, path + stepTo(shape, at)));
    // The store has not assembled what lies on the way, so a stand-in keeps just a row's id.
    shape.values[at] = rest.length ? { id: (shape.values[at] as { id?: unknown }).id } : value;
    if (isSame(before, itemOf(part))) return mirror;
    const splice: Splice = [at, 1, [itemOf(part)]];
    return Object.assign(mirror, this.#writeEdit(mirror, shape, parts, [splice]));
  }

  #shapeOf(value: unknown): Shape {
    if (this.#ancestors.has(value)) return { literal: '[circular]' };
    if (this.#ancestors.size > MAX_DEPTH) return { literal: '[nested too deeply]' };
    return shapeOf(value, this.#classes);
  }

  #add(value: unknown, shape: Shape): Mirror {
    if ('text' in shape) return { index: this.#write(shape), shape, parts: [], debt: 0 };
    if ('literal' in shape) {
      const index = this.#literals.get(shape.literal) ?? this.#write(shape);
      this.#literals.set(shape.literal, index);
      return { index, shape, parts: [], debt: 0 };
    }
    return this.#within(value, () => {
      const parts = shape.values.map((part) => this.add(part));
      return { index: this.#writeWhole(shape, parts), shape, parts, debt: 0 };
    });
  }

  #within(value: unknown, write: () => Mirror): Mirror {
    this.#ancestors.add(value);
    const mirror = write();
    this.#ancestors.delete(value);
    if (isLongList(value)) mirror.list = value;
    if (!this.#written.has(value as object)) mirror.source = value as object;
    this.#written.set(value as object, mirror);
    return mirror;
  }

  #revise(old: Part, value: unknown, path: string): Part {
    let part: Part | undefined;
    if (isObject(old) && !isInline(value)) {
      if (isObject(value) && this.#written.get(value) === old) return old;
      if (this.#onlyAppends(old, value)) {
        this.#superseded.push(old);
        return this.#within(value, () => this.#append(old, value as unknown[], path));
      }
      const shape = this.#shapeOf(value);
      if ('values' in shape && isAlike(old, shape)) {
        this.#superseded.push(old);
        return this.#within(value, () => this.#reviseBranch(thawed(old), shape, path));
      }
      if ('text' in shape && 'text' in old.shape) {
        part = this.#reviseText(old, old.shape.text, shape.text);
      }
    }
    part ??= this.add(value);
    const [before, after] = [itemOf(old), itemOf(part)];
    if (!isSame(before, after)) this.#changes.push({ path, before, after });
    return part;
  }

  #onlyAppends(old: Mirror, value: unknown): old is Mirror<BranchShape> {
    const { list } = old;
    if (!list || !isLongList(value) || this.#ancestors.has(value)) return false;
    const count = value.length - list.length;
    return count > 0 && count <= MOST_LISTED && !changedPositions(list, value).length;
  }

  /** Copies nothing, where a growing list would otherwise be copied twice for each action. */
  #append(old: Mirror<BranchShape>, list: unknown[], path: string): Mirror {
    const start = old.shape.values.length;
    const added = Array.from({ length: list.length - start }, (_, at) =>
      this.add(list[start + at]),
    );
    const { parts } = trimmed(old);
    parts.push(...added);
    const shape: BranchShape = { values: list };
    const items = added.map(itemOf);
    items.forEach((after, at) =>
      this.#changes.push({ path: path + stepTo(shape, start + at), after }),
    );
    return { ...this.#writeEdit(old, shape, parts, [[start, 0, items]]), shape, parts };
  }

  #reviseText(old: Mirror, before: string, text: string): Mirror {
    if (before === text) return old;
    const [at, tail] = sharedEnds(before, text);
    const inserted = text.slice(at, text.length - tail);
    const debt = old.debt + 1;
    if (inserted.length > text.length / 2 || isDue(debt, text.length / 128)) {
      return this.#add(text, { text });
    }
    const removed = before.length - at - tail;
    const index = this.#write({ base: old.index, at, removed, inserted });
    return { index, shape: { text }, parts: [], debt };
  }

  #reviseBranch(old: Mirror<BranchShape>, shape: BranchShape, path: string): Mirror {
    const matching = matchParts(old.shape, shape);
    const { head, tail, stayed, moved } = matching;
    const [oldEnd, end] = [old.parts.length - tail, shape.values.length - tail];

    const middle = new Array<Part | undefined>(end - head).fill(undefined);
    for (const [from, to] of stayed.concat(moved)) {
      middle[to - head] = Object.is(old.shape.values[from], shape.values[to])
        ? old.parts[from]
        : this.#revise(old.parts[from]!, shape.values[to], path + stepTo(shape, to));
    }
    const added: number[] = [];
    const filled = middle.map((part, at) => {
      if (part !== undefined) return part;
      added.push(head + at);
      return this.add(shape.values[head + at]);
    });
    const parts = old.parts.slice(0, head).concat(filled, old.parts.slice(oldEnd));

    const kept = stayed.filter(([from, to]) => isSamePart(old.parts[from]!, parts[to]!));
    const splices = splicesAround(kept, head, [oldEnd, end], old.shape, shape, parts);
    const { index, debt } = splices.length ? this.#writeEdit(old, shape, parts, splices) : old;
    const mirror = { index, debt, shape, parts };
    this.#tellRearrangement(old, mirror, matching, added, path);
    return mirror;
  }

  #tellRearrangement(
    old: Mirror<BranchShape>,
    next: Mirror<BranchShape>,
    { head, tail, stayed, moved }: Matching,
    added: number[],
    path: string,
  ): void {
    const removals = old.parts.length - head - tail - stayed.length - moved.length;
    // The order of an object's keys is no news.
    const moves = next.shape.keys ? [] : moved;
    if (removals + added.length + moves.length > MOST_LISTED) {
      const note = Object.entries({ removed: removals, added: added.length, moved: moves.length })
        .flatMap(([verb, count]) => (count ? `${count.toLocaleString('en')} ${verb}` : []))
        .join(', ');
      this.#changes.push({ path, before: itemOf(old), after: itemOf(next), note });
      return;
    }

    const survivors = new Set(removals ? stayed.concat(moved).map(([from]) => from) : []);
    for (let at = head; removals && at < old.parts.length - tail; at++) {
      if (survivors.has(at)) continue;
      this.#changes.push({ path: path + stepTo(old.shape, at), before: itemOf(old.parts[at]!) });
    }
    const arrival = (at: number): Change => ({
      path: path + stepTo(next.shape, at),
      after: itemOf(next.parts[at]!),
    });
    for (const [from, to] of moves) {
      this.#changes.push({ ...arrival(to), note: `moved from [${from}]` });
    }
    for (const at of added) this.#changes.push(arrival(at));
  }

  #writeEdit(
    base: Mirror,
    shape: BranchShape,
    parts: Part[],
    splices: Splice[],
  ): Pick<Mirror, 'index' | 'debt'> {
    const size = splices.reduce((sum, [, , items]) => sum + Math.max(1, items.length), 0);
    const debt = base.debt + size;
    return size >= parts.length || isDue(debt, parts.length / 4)
      ? { index: this.#writeWhole(shape, parts), debt: 0 }
      : { index: this.#write({ base: base.index, splices }), debt };
  }

  #writeWhole({ name, isMap, keys }: BranchShape, parts: Part[]): number {
    return this.#write({ name, isMap, keys, items: parts.map(itemOf) });
  }
}

function isLongList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length >= LONG_LIST && Object.isFrozen(value);
}

/** Without the parts that a later version appended. */
function trimmed(mirror: Mirror<BranchShape>): Mirror<BranchShape> {
  const { length } = mirror.shape.values;
  return mirror.parts.length > length
    ? { ...mirror, parts: mirror.parts.slice(0, length) }
    : mirror;
}

/** `#append` leaves the frozen list itself as the values, which V8 is slow to read. */
function thawed(mirror: Mirror<BranchShape>): Mirror<BranchShape> {
  const { shape, list } = mirror;
  return trimmed(
    shape.values === list ? { ...mirror, shape: { values: Array.from(list) } } : mirror,
  );
}

function owned(mirror: Mirror<BranchShape>): Mirror<BranchShape> {
  if (mirror.isOwned) return mirror;
  const { shape, parts } = trimmed(mirror);
  const values = [...shape.values];
  return {
    ...mirror,
    shape: { ...shape, values },
    parts: [...parts],
    isOwned: true,
    list: undefined,
  };
}

function isAlike(old: Mirror, { name, isMap, keys }: BranchShape): old is Mirror<BranchShape> {
  const { shape } = old;
  return 'values' in shape && shape.name === name && shape.isMap === isMap && !shape.keys === !keys;
}

function isSame(a: Item, b: Item): boolean {
  return a === b || (Array.isArray(a) && Array.isArray(b) && a[0] === b[0]);
}

function isSamePart(a: Part, b: Part): boolean {
  return a === b || isSame(itemOf(a), itemOf(b));
}

/** What replaces the stretches between the `kept` parts, from `start` up to `ends`. */
function splicesAround(
  kept: Pair[],
  start: number,
  ends: Pair,
  before: BranchShape,
  after: BranchShape,
  parts: Part[],
): Splice[] {
  const splices: Splice[] = [];
  let [from, to] = [start, start];
  for (const [nextFrom, nextTo] of [...kept, ends]) {
    if (nextFrom > from || nextTo > to) {
      const splice: Splice = [to, nextFrom - from, parts.slice(to, nextTo).map(itemOf)];
      const keys = after.keys?.slice(to, nextTo);
      const isRenamed =
        keys?.length !== nextFrom - from || keys.some((key, at) => key !== before.keys![from + at]);
      if (keys && isRenamed) splice[3] = keys;
      splices.push(splice);
    }
    from = nextFrom + 1;
    to = nextTo + 1;
  }
  return splices;
}
