// Which shared features a feature uses, and which of those it leaves for an ancestor to hold.
import type { Immutable } from '../../value/immutable';
import type { Verdict } from '../../value/verdict';
import type { None, Shaped, Shared, StateOf } from './child';

/** The `uses` of a shape, which has that key only if there are some. */
export type UsesIn<T> = T extends { uses: infer Uses } ? Uses : None;

export type UsesOf<C> = C extends Shaped ? UsesIn<C['~shape']> : None;

// With `& {}`, a hover shows the states and not this name.
export type StatesOf<Features> = {
  readonly [K in keyof Features]: Immutable<StateOf<Features[K]>>;
} & {};

/** A use that is not held yet. */
type Need<Key = string, F = unknown> = { key: Key; feature: F };

type OwnNeeds<Uses> = { [K in keyof Uses]: Need<K, Uses[K]> }[keyof Uses];

// A feature keeps its answer in a property, so no subtree is walked twice.
export type NeedsOf<C> = C extends { readonly '~needs': infer Needs }
  ? Needs
  : C extends { readonly '~inner': infer Inner }
    ? NeedsOf<Inner>
    : never;

type NotHeld<Needs, Children> =
  Needs extends Need<infer Key extends keyof Children, infer F>
    ? Children[Key] extends Shared<F>
      ? never
      : Needs
    : Needs;

/** The uses of a feature and of its descendants, but for those that it holds itself. */
export type NeedsIn<Uses, Children> =
  OwnNeeds<Uses> | NotHeld<NeedsOf<Children[keyof Children]>, Children>;

type InTurn<Needs> = Needs extends Need<string, infer F> ? Needs | InTurn<NeedsOf<F>> : never;

type ByKey<Needs> = {
  [N in Needs as N extends Need<infer Key extends string> ? Key : never]: (N & Need)['feature'];
};

/** The shared features that a store of `F` alone holds: what it needs, and what those need. */
export type StandIns<F> = ByKey<InTurn<NeedsOf<F>>>;

/** The states of the shared features that a store holds because no ancestor in `F` does. */
export type SharedStateOf<F> = { [K in keyof StandIns<F>]: StateOf<StandIns<F>[K]> };

/** The `shared` option. A key that is left out gets its feature's default state. */
export type SharedOption<F> = Verdict<
  // An empty object type would accept any key at all.
  [F] extends [{ readonly '~needs': never }]
    ? { is: Record<string, never> }
    : { is: Partial<StatesOf<StandIns<F>>> }
>;

/** Learns which options a call gives. */
export type Giving<Keys extends PropertyKey> = { readonly [K in Keys]?: unknown };

/** Refuses a root with a use that nothing holds, unless the call gives the `shared` option. */
export type Held<F, Given> = 'shared' extends Given
  ? unknown
  : Verdict<
      [NeedsOf<F>] extends [Need]
        ? [NeedsOf<F>] extends [never]
          ? { is: unknown }
          : { is: NothingHolds<(NeedsOf<F> & Need)['key']> }
        : { is: unknown }
    >;

type NothingHolds<Key extends string> =
  `Nothing holds ${Key}. Add ${Key}: shared(…) to the children of an ancestor, or give the option shared: {}`;
