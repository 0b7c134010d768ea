import { current, isDraft, type Draft } from 'immer';
import { kindOf } from './kind';
import { isSubclass, libraryValueOf, type Recipe } from './library-values';
import { lineageOf } from './lineage';
import { isDeadDraft } from './original';
import { isPlainObject } from './plain';

/**
 * One level of any object, laid out in the same way whatever its type or realm. Comparing, copying,
 * diffing and printing all read this, so they cannot disagree about what a value holds.
 */
export interface Canonical {
  /** `opaque` is an object whose contents nobody can read, such as a promise. */
  kind: 'object' | 'array' | 'binary' | 'map' | 'set' | 'error' | 'scalar' | 'opaque';
  /** The built-in type that it is or extends: `Date`, `Uint8Array`, `Object`. Or a library's type. */
  tag: string;
  /** The name of its class. */
  name: string;
  /** Its prototype, unless its class is built in. */
  prototype?: object;
  /** It has `#private` fields, which `fields` leaves out. */
  hasPrivateFields?: boolean;
  /** It is never changed, though it may keep books of its own: a library's date, a React element. */
  isImmutable?: boolean;
  /** How code makes it, if it is a library's value. */
  recipe?: Recipe;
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
  isObject(value) && !isDeadDraft(value) && isDraft(value)
    ? (current(value as Draft<T>) as T)
    : value;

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
      return tag === 'URL' || tag === 'URLSearchParams' ? [String(value)] : undefined;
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
function baseTagOf(value: object, prototype: object): string {
  let base = prototype;
  while (!lineageOf(base).builtIn) base = Object.getPrototypeOf(base) as object;
  const { name } = lineageOf(base);
  if (name === 'DOMException') return name;
  if (name.endsWith('Error')) return 'Error';
  const tag: unknown = Reflect.get(base, Symbol.toStringTag, value);
  return typeof tag === 'string' ? tag : name;
}

function bareForm(
  kind: Canonical['kind'],
  name: string,
  fields = new Map<PropertyKey, unknown>(),
): Canonical {
  return { kind, tag: name, name, contents: none, items: none, fields };
}

/** The fields that start with `_` say who rendered an element and what React has checked. */
function reactForm(value: object): Canonical {
  if (!('props' in value)) return bareForm('opaque', 'React component');
  const keys = Object.keys(value).filter((key) => key[0] !== '_');
  return { ...bareForm('object', 'Object', fieldsOf(value, keys)), isImmutable: true };
}

function libraryForm(value: object, prototype: object): Canonical | undefined {
  const library = libraryValueOf(value);
  if (!library) return undefined;
  const { name, builtIn, hasPrivateFields } = lineageOf(prototype);
  const form = { ...bareForm('scalar', library.name), ...library };
  if (!isSubclass(prototype)) return { ...form, prototype: builtIn ? undefined : prototype };
  const fields = fieldsOf(value, Object.keys(value));
  return { ...form, name, prototype, hasPrivateFields, fields, recipe: undefined };
}

export function canonical(value: object): Canonical {
  if (isDeadDraft(value)) return bareForm('opaque', 'dead draft');
  const kind = kindOf(value);
  if (kind === 'Object') return bareForm('object', kind, fieldsOf(value, enumerableKeys(value)));
  if (isPlainObject(value)) return reactForm(value);

  const prototype = Object.getPrototypeOf(value) as object;
  const library = !kind && libraryForm(value, prototype);
  if (library) return library;
  const { name, builtIn, hosted, hasPrivateFields } = lineageOf(prototype);
  const tag = baseTagOf(value, prototype);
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
