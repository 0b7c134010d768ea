import type { Action, Id } from '../../effect/action';
import type { Immutable } from '../../value/immutable';
import type { Verdict } from '../../value/verdict';
import type { ActionSpec } from '../action-spec';
import type {
  Branches,
  ChildOrShared,
  Each,
  HasCases,
  Optional,
  OwnActions,
  RowId,
  Self,
  Shaped,
  Stack,
  ViewActions,
} from './child';
import type { StandIns, UsesOf } from './sharing';

/** The arguments of a creator or of a `send` function: read-only values will do. */
export type Arguments<Spec> =
  Spec extends ActionSpec<[infer Payload]>
    ? [payload: Immutable<Payload> | IfGeneric<Payload>]
    : [];

// The checker cannot see that a `T` is an `Immutable<T>` until it knows `T`.
type IfGeneric<T> = Verdict<[T] extends [Immutable<T>] ? { is: never } : { is: T }>;

type ActionFor<Type, Spec> =
  Spec extends ActionSpec<[infer Payload]>
    ? { readonly type: Type; readonly payload: Immutable<Payload>; readonly ids?: readonly Id[] }
    : Spec extends ActionSpec<[]>
      ? { readonly type: Type; readonly payload?: undefined; readonly ids?: readonly Id[] }
      : { readonly type: Type; readonly payload?: unknown; readonly ids?: readonly Id[] };

/** Makes one action. It is also a case path, which recognises that action. */
export interface Creator<A extends Action = Action, Args extends unknown[] = never> {
  (...payload: Args): A;
  readonly type: A['type'];
  /** Whether the action is this case, for the same rows. */
  readonly match: (action: Action) => action is A;
  /** The payload if the action is this case, else `undefined`. */
  readonly extract: (action: Action) => A['payload'] | undefined;
  /** This case, when its payload passes the test. */
  readonly where: CasePath<A>['where'];
  /** This case, when its payload is a `Result` that succeeded. */
  readonly ok: ResultPath<A, true>;
  /** This case, when its payload is a `Result` that failed. */
  readonly failed: ResultPath<A, false>;
}

/** Recognises some of one creator's actions, as `answered.ok` does. `receive` takes one. */
export interface CasePath<A extends Action = Action> {
  readonly type: A['type'];
  /** Whether the action is this case, for the same rows. */
  readonly match: (action: Action) => action is A;
  /** This case, when its payload also passes the test. */
  // The mark keeps the checker from concluding that an action which fails has another type.
  readonly where: (test: (payload: A['payload']) => boolean) => CasePath<A & { '~passed': true }>;
}

type ResultPath<A extends Action, Ok> = [A['payload']] extends [{ readonly ok: boolean }]
  ? CasePath<{
      readonly type: A['type'];
      readonly payload: Exclude<A['payload'], { readonly ok: Exclude<boolean, Ok> }>;
      readonly ids?: readonly Id[];
    }>
  : unknown extends A['payload']
    ? unknown
    : { readonly mistake: 'The payload of this action is not a Result' };

type OwnCreators<Specs, Prefix extends string> = {
  readonly [K in keyof Specs]: Creator<
    ActionFor<`${Prefix}${K & string}`, Specs[K]>,
    Arguments<Specs[K]>
  >;
};

type BranchCreators<Children, Prefix extends string> = {
  readonly [K in keyof Children]: Creators<Children[K], `${Prefix}${K & string}.`>;
};

/** A tree of creators, such as `App.actions.todos`. */
export type Creators<C, Prefix extends string = ''> = OwnCreators<OwnActions<C>, Prefix> &
  (C extends Each<infer Inner> | Stack<infer Inner>
    ? (id: RowId<C>) => Creators<Inner, Prefix>
    : C extends Optional<infer Inner>
      ? Creators<Inner, Prefix>
      : BranchCreators<Branches<C>, Prefix>);

/** `F.actions`: also has a branch for each shared feature that a store of `F` alone would hold. */
export type RootCreators<F> = Creators<F> & BranchCreators<StandIns<F>, ''>;

/** The creators that a handler gets: also those of the view actions of what its feature uses. */
export type HandlerCreators<F> = Creators<F> & UsedCreators<UsesOf<F>>;

type UsedCreators<Uses> = {
  readonly [K in keyof Uses]: OwnCreators<ViewActions<Uses[K]>, `${K & string}.`>;
};

/** Every action of a feature and of its descendants, as a union that `type` narrows. */
export type ActionOf<C> = Verdict<
  C extends ChildOrShared ? { is: ActionsUnder<C, ''> } : { is: Action }
>;

/** What a store of `F` takes: an `ActionOf<F>`, or an action of a shared feature that `F` needs. */
export type RootAction<F> = ActionOf<F> | BranchActionUnion<StandIns<F>, ''>;

/** What an effect of `F` may send. */
export type EffectAction<F> = ActionOf<F> | UsedViewActions<UsesOf<F>>;

type UsedViewActions<Uses> = {
  [K in keyof Uses]: OwnActionUnion<ViewActions<Uses[K]>, `${K & string}.`>;
}[keyof Uses];

type ActionsUnder<C, Prefix extends string> = C extends Self
  ? // A recursive feature has endlessly many types.
    {
      readonly type: `${Prefix}${string}`;
      readonly payload?: unknown;
      readonly ids?: readonly Id[];
    }
  : | OwnActionUnion<OwnActions<C>, Prefix>
    | (C extends Shaped
        ? BranchActionUnion<C['~shape']['children'], Prefix>
        : C extends HasCases<infer Cases>
          ? BranchActionUnion<Cases, Prefix>
          : C extends { readonly '~inner': infer Inner }
            ? ActionsUnder<Inner, Prefix>
            : never);

export type ActionsByName<Specs, Prefix extends string = ''> = {
  [K in keyof Specs]: ActionFor<`${Prefix}${K & string}`, Specs[K]>;
};

type OwnActionUnion<Specs, Prefix extends string> = ActionsByName<Specs, Prefix>[keyof Specs];

type BranchActionUnion<Children, Prefix extends string> = {
  [K in keyof Children]: ActionsUnder<Children[K], `${Prefix}${K & string}.`>;
}[keyof Children];
