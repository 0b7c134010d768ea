import { current, isDraft, type Draft } from 'immer';
import { lineageOf } from './lineage';
import { isPlainObject } from './plain';

/**
 * One level of any object, laid out in the same way whatever its type or realm. Comparing, copying,
 * diffing and printing all read this, so they cannot disagree about what a value holds.
 */
export interface Canonical {
  /** `opaque` is an object whose contents nobody can read, such as a promise. */
  kind: 'object' | 'array' | 'binary' | 'map' | 'set' | 'error' | 'scalar' | 'opaque';
  /** The built-in type that it is or extends: `Date`, `Uint8Array`, `Object`. */
  tag: string;
  /** The name of its class. */
  name: string;
  /** Its prototype, unless its class is built in. */
  prototype?: object;
  /** It has `#private` fields, which `fields` leaves out. */
  hasPrivateFields?: boolean;
  /** What a built-in type hides, as primitives: a Date's time, a URL's address. */
  contents: readonly unknown[];
  /** An array's elements, a Set's members, or a Map's entries as pairs. Not always a copy. */
  items: ArrayLike<unknown>;
  fields: Map<PropertyKey, unknown>;
}

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/** A draft's present value; anything else as it is. */
export const undrafted = <T>(value: T): T =>
  isDraft(value) ? (current(value as Draft<T>) as T) : value;

const none: readonly never[] = [];

function enumerableKeys(value: object): PropertyKey[] {
  return Reflect.ownKeys(value).filter((key) => ({}).propertyIsEnumerable.call(value, key));
}

function fieldsOf(value: object, keys: readonly PropertyKey[]): Map<PropertyKey, unknown> {
  const fields = new Map<PropertyKey, unknown>();
  for (const key of keys) fields.set(key, Reflect.get(value, key));
  return fields;
}

function scalarContents(value: object, tag: string): unknown[] | undefined {
  switch (tag) {
    case 'Date':
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return [value.valueOf()];
    case 'RegExp':
      return [(value as RegExp).source, (value as RegExp).flags];
    case 'Headers':
      return [[...(value as Headers)]];
    default:
      return /^(URL|URLSearchParams|Temporal\.\w+)$/.test(tag) ? [String(value)] : undefined;
  }
}

function elementsOf(value: object, tag: string): ArrayLike<unknown> | undefined {
  if (tag.endsWith('ArrayBuffer')) return new Uint8Array(value as ArrayBuffer);
  if (!ArrayBuffer.isView(value)) return undefined;
  return tag === 'DataView'
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : (value as Uint8Array);
}

/** A subclass may rename itself through `Symbol.toStringTag`, so ask the built-in class under it. */
function tagOf(value: object, prototype: object): string {
  let base = prototype;
  while (!lineageOf(base).builtIn) base = Object.getPrototypeOf(base) as object;
  const { name } = lineageOf(base);
  if (name === 'DOMException') return name;
  if (name.endsWith('Error')) return 'Error';
  const tag: unknown = Reflect.get(base, Symbol.toStringTag, value);
  return typeof tag === 'string' ? tag : name;
}

export function canonical(value: object): Canonical {
  if (isPlainObject(value)) {
    const fields = fieldsOf(value, enumerableKeys(value));
    return { kind: 'object', tag: 'Object', name: 'Object', contents: none, items: none, fields };
  }

  const prototype = Object.getPrototypeOf(value) as object;
  const { name, builtIn, hosted, hasPrivateFields } = lineageOf(prototype);
  const tag = tagOf(value, prototype);
  const form = (kind: Canonical['kind'], keys: readonly PropertyKey[]): Canonical => ({
    kind,
    tag,
    name,
    prototype: builtIn ? undefined : prototype,
    hasPrivateFields,
    contents: none,
    items: none,
    fields: fieldsOf(value, keys),
  });
  // The platform keeps its own books in symbols and indices; a subclass adds named fields.
  const added = (): string[] =>
    builtIn ? [] : Object.keys(value).filter((key) => !/^\d+$/.test(key));

  if (Array.isArray(value)) return { ...form('array', added()), items: value };
  if (!hosted) {
    const instance = form('object', Reflect.ownKeys(value));
    const isHollow = !instance.fields.size && Symbol.toStringTag in value && !hasPrivateFields;
    return isHollow ? form('opaque', none) : instance;
  }
  if (tag === 'Map' || tag === 'Set') {
    return { ...form(tag === 'Map' ? 'map' : 'set', added()), items: [...(value as Set<unknown>)] };
  }
  if (tag === 'Error' || tag === 'DOMException') {
    // Where an error was thrown is not part of what it says.
    const keys = Object.getOwnPropertyNames(value).filter((key) => key !== 'stack');
    return form('error', ['name', 'message', ...keys]);
  }
  const items = elementsOf(value, tag);
  if (items) return { ...form('binary', none), items };
  const contents = scalarContents(value, tag);
  if (!contents) return form('opaque', none);
  // Fake timers swap Date for a subclass, whose instances must still equal real ones.
  if (tag === 'Date')
    return { ...form('scalar', added()), name: tag, prototype: undefined, contents };
  return { ...form('scalar', added()), contents };
}
