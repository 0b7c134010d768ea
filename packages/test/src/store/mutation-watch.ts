import { customEqual, deepCopy, equal } from '@detent/core';
import { canonical, type Canonical, isObject, unsharedPositions } from '@detent/core/internal';
import { readingsOf } from '@detent/print/internal';

/** Whether an object is still as it was when this was made. */
type Unchanged = () => boolean;

function copyIfPossible<T>(value: T): T {
  try {
    return deepCopy(value);
  } catch {
    return value;
  }
}

export function partsOf({ kind, items, fields }: Canonical): unknown[] {
  const members = kind === 'binary' ? [] : Array.from(items);
  return [...(kind === 'map' ? members.flat() : members), ...fields.values()];
}

function sameElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return a.length === b.length;
}

/** A copy of an instance as it would be with these fields, after all that it tells has been read. */
function afterReading(instance: object, fields: Canonical['fields']): object {
  const standIn = Object.create(Object.getPrototypeOf(instance) as object) as object;
  for (const [key, value] of fields) Object.defineProperty(standIn, key, { value });
  const copy = deepCopy(standIn);
  readingsOf(copy);
  return copy;
}

/** Whether reading its getters explains the change, as with `return (this.cached ??= compute())`. */
function onlyFilledCaches(instance: object, then: Canonical): boolean {
  if (then.kind !== 'object' || !then.prototype) return false;
  const now = canonical(instance).fields;
  // A cache starts empty. Any other field that is another now was assigned.
  for (const [key, field] of then.fields) {
    if (field != null && !Object.is(field, now.get(key))) return false;
  }
  try {
    const [before, after] = [afterReading(instance, then.fields), afterReading(instance, now)];
    return !equal([...then.fields], [...now]) && equal(before, after);
  } catch {
    return false;
  }
}

/** Freezing does not lock a Map or a Set. The store shadows the methods that change one. */
function isLocked(object: object, { kind }: Canonical): boolean {
  return (
    (kind === 'map' || kind === 'set') && Object.isFrozen(object) && Object.hasOwn(object, 'clear')
  );
}

function remember(object: object): Unchanged {
  const form = canonical(object);
  if (form.tag === 'Date') {
    const time = (object as Date).getTime();
    return () => Object.is((object as Date).getTime(), time);
  }
  if (form.kind === 'binary') {
    const elements = Uint8Array.prototype.slice.call(form.items);
    return () => sameElements(elements, canonical(object).items);
  }
  if (isLocked(object, form)) {
    const { size } = object as Map<unknown, unknown>;
    return () => (object as Map<unknown, unknown>).size === size;
  }
  const copy = customEqual in object ? copyIfPossible(object) : object;
  if (copy !== object) return () => equal(object, copy);

  // One level is enough, because each part is watched in its own right.
  const level = (now: Canonical): unknown[] => [
    ...now.contents.flat(2),
    ...now.fields.keys(),
    ...partsOf(now),
  ];
  const then = level(form);
  const sameLevel = (): boolean => sameElements(then, level(canonical(object)));
  if (!form.hasPrivateFields) return () => sameLevel() || onlyFilledCaches(object, form);

  const again = readingsOf(object);
  const steady = [...readingsOf(object)]
    .map(([key, reading]) => [key, copyIfPossible(reading)] as const)
    .filter(([key, reading]) => equal(reading, again.get(key)));
  return () => {
    const readings = readingsOf(object);
    return sameLevel() && steady.every(([key, reading]) => equal(reading, readings.get(key)));
  };
}

function canChange(object: object, form: Canonical): boolean {
  const { kind, hasPrivateFields } = form;
  if (kind === 'opaque') return false;
  // The lock misses this method, which can only add.
  if (isLocked(object, form)) return 'getOrInsert' in object;
  if (hasPrivateFields || kind === 'scalar' || !Object.isFrozen(object)) return true;
  return kind === 'map' || kind === 'set';
}

/**
 * Notices a change in place to what freezing does not protect: class instances, Dates, typed arrays.
 * Such a change alters the old state along with the new, so comparing the two would show nothing.
 */
export class MutationWatch {
  private readonly seen = new WeakSet<object>();
  private readonly watched: { object: object; unchanged: Unchanged }[] = [];

  /** Starts to watch what is new in `value`. `previous` is watched already, so what they share is passed over. */
  add(value: unknown, previous?: unknown): void {
    const pending: [unknown, unknown][] = [[value, previous]];
    for (let pair; (pair = pending.pop());) {
      const [object, old] = pair;
      if (!isObject(object) || object === old || this.seen.has(object)) continue;
      this.seen.add(object);
      const form = canonical(object);
      if (form.isImmutable) continue;
      if (canChange(object, form)) this.watched.push({ object, unchanged: remember(object) });
      if (customEqual in object) continue;

      // Only a frozen value still holds what it held when it was walked.
      const known = isObject(old) && Object.isFrozen(old) ? old : undefined;
      if (Array.isArray(object) && Array.isArray(known)) {
        for (const at of unsharedPositions(object, known)) pending.push([object[at], known[at]]);
      } else if (form.kind === 'object' && known) {
        for (const [key, field] of form.fields) pending.push([field, Reflect.get(known, key)]);
      } else {
        for (const part of partsOf(form)) pending.push([part, undefined]);
      }
    }
  }

  /** The first object that has changed since the last call. */
  takeChanged(): object | undefined {
    let first: object | undefined;
    for (const entry of this.watched) {
      if (entry.unchanged()) continue;
      first ??= entry.object;
      entry.unchanged = remember(entry.object);
      for (const part of partsOf(canonical(entry.object))) this.add(part);
    }
    return first;
  }
}
