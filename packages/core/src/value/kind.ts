import { isPlainObject } from './plain';

/** The kinds of object that Detent copies, freezes and drafts. */
export type DataKind = 'Array' | 'Object' | 'Map' | 'Set';

/**
 * What kind of data a value is, whichever realm it is from. Every walk over a value starts here.
 * The rest have no kind and are kept as they are: class instances, Dates, subclasses of Map and Set,
 * and what belongs to React. `canonical` says what those hold.
 */
export function kindOf(value: unknown): DataKind | undefined {
  if (Array.isArray(value)) return 'Array';
  if (isPlainObject(value)) return belongsToReact(value) ? undefined : 'Object';
  const tag = tagOf(value);
  return (tag === 'Map' || tag === 'Set') && value!.constructor?.name === tag ? tag : undefined;
}

/** An element, or what `memo`, `lazy` and their like return. React keeps its own books in them. */
export function belongsToReact(value: object): boolean {
  return typeof (value as { $$typeof?: unknown }).$$typeof === 'symbol';
}

/** The name that the language gives a built-in type. A subclass has that of its base. */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}
