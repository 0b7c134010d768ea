import { lineageOf, tagOf } from '@detent/core/internal';
import { isError } from './errors';

/** Any class, also one whose constructor is private. */
export interface Class {
  readonly name: string;
  readonly prototype: object;
}

/** Stores a class whose public fields are not all of it, such as one with `#private` fields. */
export interface ClassCodec<Instance = unknown, Data = unknown> {
  type: Class;
  /** Returns data that can itself be stored. */
  encode(instance: Instance): Data;
  decode(data: Data): Instance;
}

/**
 * The classes whose instances may be saved and logged, each under the name that is stored.
 * A bare class is stored as its public fields, and restored without calling its constructor.
 *
 * @example
 * const classes = { Point, Money: { type: Money, encode: (m: Money) => m.cents, decode: Money.of } };
 */
export type Classes = Readonly<Record<string, Class | ClassCodec>>;

export function isClassCodec(entry: Class | ClassCodec): entry is ClassCodec {
  return typeof entry === 'object';
}

/** The stored name of this very class. A subclass needs an entry of its own. */
export function registeredName(instance: object, classes: Classes = {}): string | undefined {
  const prototype: unknown = Object.getPrototypeOf(instance);
  return Object.keys(classes).find((name) => {
    const entry = classes[name]!;
    return (isClassCodec(entry) ? entry.type : entry).prototype === prototype;
  });
}

/** True if copying an instance's public fields would visibly lose something. */
export function hidesContents(instance: object): boolean {
  const { hosted, hasPrivateFields } = lineageOf(Object.getPrototypeOf(instance) as object);
  if (isError(instance)) return hasPrivateFields;
  // A polyfill gives its types a tag as the platform would, and keeps their contents in a WeakMap.
  const tag = tagOf(instance);
  const isHollow = tag !== 'Object' && 'toJSON' in instance && !Object.keys(instance).length;
  return hasPrivateFields || hosted || isHollow || tag.startsWith('Temporal.');
}
