import { isPlainObject, ORIGINAL, type StoreView } from '@detent/core/internal';

/** What one hook has read of one place in the state. What was read stays fixed. */
interface Reading {
  readonly fields: object;
  /** Kept for as long as `fields` is, because `useMemo` and `memo` do not read twice. */
  readonly values: Map<PropertyKey, unknown>;
  /** Set once they have been listed, or asked about. */
  keys?: string[];
}

/** A hook's newest reading of each place. It has two while it hydrates or changes stores. */
export type Readings = WeakMap<StoreView, Reading>;

/** Whether a field's new value is as good as the one that was read. */
type Alike = (read: unknown, now: unknown, view: StoreView, key: PropertyKey) => boolean;

/** A place's own fields, as the same object until one that was read through it has changed. */
export function fieldsOf(readings: Readings, view: StoreView, alike: Alike = Object.is): unknown {
  if (!isPlainObject(view.peek())) return view.read();
  let reading = readings.get(view);
  if (!reading || !holds(reading, view, alike)) {
    reading = startReading(view);
    readings.set(view, reading);
  }
  return reading.fields;
}

function holds({ values, keys }: Reading, view: StoreView, alike: Alike): boolean {
  for (const [key, read] of values) if (!alike(read, valueAt(view, key), view, key)) return false;
  return !keys || JSON.stringify(keys) === JSON.stringify(keysOf(view));
}

/** A child's value comes from the child, so that its siblings are not assembled. */
function valueAt(view: StoreView, key: PropertyKey): unknown {
  if (view.hides(key)) return undefined;
  const state = view.peek() as Record<PropertyKey, unknown>;
  const child = view.behind(state, key);
  return child && child !== view ? child.read() : state[key];
}

function keysOf(view: StoreView): string[] {
  return Object.keys(view.peek() as object).filter((key) => !view.hides(key));
}

function startReading(view: StoreView): Reading {
  const values = new Map<PropertyKey, unknown>();
  const ownKeys = (): string[] => (reading.keys ??= keysOf(view));
  const has = (_: object, key: PropertyKey): boolean => ownKeys().includes(key as string);
  const get = (target: object, key: PropertyKey): unknown => {
    if (key === ORIGINAL) return { ...fields };
    if (reading.keys && !has(target, key)) return Reflect.get(target, key);
    if (!values.has(key)) values.set(key, valueAt(view, key));
    return values.get(key);
  };
  const fields: object = new Proxy(
    {},
    {
      get,
      has,
      ownKeys,
      // A getter, so that listing the keys does not count as reading their values.
      getOwnPropertyDescriptor: (target, key) =>
        Reflect.getOwnPropertyDescriptor(target, key) ??
        (has(target, key)
          ? { configurable: true, enumerable: true, get: () => get(target, key) }
          : undefined),
      set: () => false,
      deleteProperty: () => false,
      // React freezes a `style` prop in development, and a frozen proxy must match its target.
      preventExtensions: (target) =>
        Object.isFrozen(target) || !!Object.freeze(Object.assign(target, fields)),
    },
  );
  const reading: Reading = { fields, values };
  return reading;
}
