import type { Id } from '../../effect/action';
import type { Dependencies } from '../../effect/context';
import type { Effect } from '../../effect/effect';
import type { Draft } from '../../value/immutable';
import type { Verdict } from '../../value/verdict';
import type { ActionSpec } from '../action-spec';
import type { Feature } from '../feature';
import type { HandlerCreators } from './actions';
import type { Bindings, Branches, Each, Optional, OwnActions, RowId, Shape, Stack } from './child';
import type { StatesOf, UsesIn, UsesOf } from './sharing';

/** A handler's third argument. For a function that reads `shared`, wrap it in `Required`. */
export interface HandlerContext<F, Ids = readonly Id[]> {
  /** This feature's creators, and those of the view actions of what it uses. */
  readonly actions: HandlerCreators<F>;
  /** The ids of the rows and stack entries between this feature and the action's owner. */
  readonly ids: Ids;
  readonly deps: Dependencies;
  /** The newest states of the shared features that it uses. The store always gives it. */
  readonly shared?: SharedField<UsesOf<F>>;
}

type SharedField<Uses> = Verdict<
  [keyof Uses] extends [never] ? { is: 'This feature has no `uses`' } : { is: StatesOf<Uses> }
>;

/** What an effect or a selector of this shape gets as `shared`. */
export type SharedIn<T> = T extends { uses: infer Uses } ? StatesOf<Uses> : unknown;

/** The effects that a feature of this shape may return. */
export type EffectIn<T extends Shape> = Effect<T['state'], SharedIn<T>, Feature<T>>;

// The payload is frozen, but typed as writable so that it can be assigned to the draft.
type Handler<T extends Shape, Spec, Ids extends Id[]> = (
  state: Draft<T['state']>,
  payload: Spec extends ActionSpec<[infer Payload]> ? Draft<Payload> : undefined,
  context: Required<HandlerContext<Feature<T>, Readonly<Ids>>>,
) => EffectIn<T> | void;

type Demanded<T extends Shape, Specs> = { readonly [K in keyof Specs]: Handler<T, Specs[K], []> };

type Offered<T extends Shape, Specs, Ids extends Id[]> = {
  readonly [K in keyof Specs]?: Handler<T, Specs[K], Ids>;
};

type BranchListeners<T extends Shape, Children, Ids extends Id[]> = {
  readonly [K in keyof Children]?: Listeners<T, Children[K], Ids>;
};

type Listeners<T extends Shape, C, Ids extends Id[]> = Offered<T, OwnActions<C>, Ids> &
  (C extends Each<infer Inner> | Stack<infer Inner>
    ? Listeners<T, Inner, [...Ids, RowId<C>]>
    : C extends Optional<infer Inner>
      ? Listeners<T, Inner, Ids>
      : BranchListeners<T, Branches<C>, Ids>);

/** What `reduce` takes: a handler for each own action, and listeners for its descendants' and for those of what it uses. */
export type Handlers<T extends Shape> = Demanded<T, T['view'] & T['internal']> &
  Offered<T, Bindings<T>, []> &
  BranchListeners<T, Branches<Feature<T>>, []> &
  BranchListeners<T, UsesIn<T>, []> &
  // An empty object type would accept any handler at all.
  ([
    keyof T['view'] | keyof T['internal'] | keyof T['children'] | keyof UsesIn<T> | T['bindable'],
  ] extends [never]
    ? Record<string, never>
    : unknown);
