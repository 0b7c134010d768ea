import type { Action, Id } from '../../effect/action';
import type { Immutable } from '../../value/immutable';
import type { ActionSpec } from '../action-spec';
import type {
  AnyFeature,
  Branches,
  Each,
  OneOf,
  Optional,
  OwnActions,
  RowId,
  Self,
  Stack,
} from './child';

/** The arguments of a creator or of a `send` function: read-only values will do. */
export type Arguments<Spec> =
  Spec extends ActionSpec<[infer Payload]> ? [payload: Immutable<Payload>] : [];

type ActionFor<Type, Spec> =
  Spec extends ActionSpec<[infer Payload]>
    ? { readonly type: Type; readonly payload: Immutable<Payload>; readonly ids?: readonly Id[] }
    : { readonly type: Type; readonly payload?: undefined; readonly ids?: readonly Id[] };

/** Makes one action. It is also a case path, which recognises that action. */
export interface Creator<A extends Action = Action, Args extends unknown[] = never> {
  (...payload: Args): A;
  readonly type: A['type'];
  /** Whether the action is this case, for the same rows. */
  readonly match: (action: Action) => action is A;
  /** The payload if the action is this case, else `undefined`. */
  readonly extract: (action: Action) => A['payload'] | undefined;
}

type OwnCreators<Specs, Prefix extends string> = {
  readonly [K in keyof Specs]: Creator<
    ActionFor<`${Prefix}${K & string}`, Specs[K]>,
    Arguments<Specs[K]>
  >;
};

type BranchCreators<Children, Prefix extends string> = {
  readonly [K in keyof Children]: Creators<Children[K], `${Prefix}${K & string}.`>;
};

/** The tree of creators under `F.actions`. */
export type Creators<C, Prefix extends string = ''> = OwnCreators<OwnActions<C>, Prefix> &
  (C extends Each<infer Inner> | Stack<infer Inner>
    ? (id: RowId<C>) => Creators<Inner, Prefix>
    : C extends Optional<infer Inner>
      ? Creators<Inner, Prefix>
      : BranchCreators<Branches<C>, Prefix>);

/** Every action of a feature and of its descendants, as a union that `type` narrows. */
export type ActionOf<C> = ActionsUnder<C, ''>;

type ActionsUnder<C, Prefix extends string> = C extends Self
  ? // A recursive feature has endlessly many types.
    {
      readonly type: `${Prefix}${string}`;
      readonly payload?: unknown;
      readonly ids?: readonly Id[];
    }
  : | OwnActionUnion<OwnActions<C>, Prefix>
    | (C extends AnyFeature
        ? BranchActionUnion<C['~shape']['children'], Prefix>
        : C extends OneOf<infer Cases>
          ? BranchActionUnion<Cases, Prefix>
          : C extends { readonly '~inner': infer Inner }
            ? ActionsUnder<Inner, Prefix>
            : never);

type OwnActionUnion<Specs, Prefix extends string> = {
  [K in keyof Specs]: ActionFor<`${Prefix}${K & string}`, Specs[K]>;
}[keyof Specs];

type BranchActionUnion<Children, Prefix extends string> = {
  [K in keyof Children]: ActionsUnder<Children[K], `${Prefix}${K & string}.`>;
}[keyof Children];
