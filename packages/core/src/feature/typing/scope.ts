import type { Id } from '../../effect/action';
import type { Branches, Each, Optional, RowId, Shaped, Stack } from './child';
import type { UsesOf } from './sharing';

// `null` in a union marks a child that may not be there.
type Unwrapped<C> = C extends Optional<infer Inner> ? Inner | null : C;

type KeyOf<C> = C extends Each<unknown> | Stack<unknown>
  ? RowId<C>
  : (keyof Branches<NonNullable<C>> | keyof UsesOf<NonNullable<C>>) & string;

type Below<C, Key> = C extends null
  ? null
  : C extends Each<infer Inner> | Stack<infer Inner>
    ? Unwrapped<Inner> | null
    : Key extends keyof Branches<C>
      ? Unwrapped<Branches<C>[Key]> | (C extends Shaped ? never : null)
      : UsesOf<C>[Key & keyof UsesOf<C>];

/** The child at the end of a path, with `null` if it may not be there. */
export type ChildAt<C, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? ChildAt<Below<C, Key>, Rest>
  : C;

type Choices<C, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? [
      KeyOf<NonNullable<C>>,
      ...(Key extends KeyOf<NonNullable<C>> ? Choices<Below<C, Key>, Rest> : Id[]),
    ]
  : [];

type Choice<All, At, Key> = Key extends All[At & keyof All] ? Key : All[At & keyof All];

/** `Path`, with the choices in place of a key that leads nowhere, so that this key is the error. */
export type CheckedPath<C, Path extends Id[]> = {
  [At in keyof Path]: Choice<Choices<C, Path>, At, Path[At]>;
};
