type Atom =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | void
  | ((...args: never) => unknown)
  | Date
  | RegExp
  | ArrayBuffer
  | ArrayBufferView
  | Promise<unknown>;

// A mapped type loses a class's private members, so such a class is left as it is.
type PublicPart<T> = { [K in keyof T]: T[K] };

/** `T`, read-only all the way down. */
export type Immutable<T> = T extends Atom
  ? T
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? readonly Immutable<Item>[]
      : { readonly [K in keyof T]: Immutable<T[K]> }
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyMap<Immutable<Key>, Immutable<Value>>
      : T extends ReadonlySet<infer Item>
        ? ReadonlySet<Immutable<Item>>
        : T extends object
          ? PublicPart<T> extends T
            ? { readonly [K in keyof T]: Immutable<T[K]> }
            : T
          : T;

/** `T`, writable all the way down: the state as a handler sees it. */
export type Draft<T> = T extends Atom
  ? T
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? Draft<Item>[]
      : { -readonly [K in keyof T]: Draft<T[K]> }
    : T extends ReadonlyMap<infer Key, infer Value>
      ? Map<Draft<Key>, Draft<Value>>
      : T extends ReadonlySet<infer Item>
        ? Set<Draft<Item>>
        : T extends object
          ? PublicPart<T> extends T
            ? { -readonly [K in keyof T]: Draft<T[K]> }
            : T
          : T;
