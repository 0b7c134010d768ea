// The keys that start with `~` exist for the type checker alone.
import type { Id } from '../../effect/action';
import type { Immutable } from '../../value/immutable';
import type { ActionSpec, ActionSpecs } from '../action-spec';
import type { DialogState } from '../children/dialog';
import type { StackState } from '../children/stack-state';

/** All that the types know of one feature. */
export interface Shape {
  state: unknown;
  args: unknown[];
  view: ActionSpecs;
  internal: ActionSpecs;
  delegate: ActionSpecs;
  children: Record<string, Child>;
  private: string;
  bindable: string;
}

/** Anything that can stand in `children`. */
export interface Child {
  readonly '~kind': 'feature' | 'each' | 'optional' | 'oneOf' | 'dialog' | 'stack' | 'self';
}

/** Any feature, as the constraint of a type parameter. */
export interface AnyFeature {
  readonly '~kind': 'feature';
  readonly '~shape': Shape;
  readonly name: string;
}

/** The type of `each(child)`. */
export interface Each<Inner> {
  readonly '~kind': 'each';
  readonly '~inner': Inner;
}

/** The type of `optional(child)`. */
export interface Optional<Inner> {
  readonly '~kind': 'optional';
  readonly '~inner': Inner;
}

/** The type of `stack(child)`. */
export interface Stack<Inner> {
  readonly '~kind': 'stack';
  readonly '~inner': Inner;
}

/** The type of `oneOf(cases)`. */
export interface OneOf<Cases> {
  readonly '~kind': 'oneOf';
  readonly '~cases': Cases;
}

/** The type of `dialog(actions)`. */
export interface Dialog<Actions> {
  readonly '~kind': 'dialog';
  readonly '~actions': Actions;
}

/** The type of `self`. */
export interface Self {
  readonly '~kind': 'self';
}

/** The state of a feature, or of any kind of child. */
export type StateOf<C> = StateWith<C, unknown>;

export type StateWith<C, SelfState> = C extends AnyFeature
  ? C['~shape']['state']
  : C extends Each<infer Inner>
    ? StateWith<Inner, SelfState>[]
    : C extends Optional<infer Inner>
      ? StateWith<Inner, SelfState> | null
      : C extends Stack<infer Inner>
        ? StackState<StateWith<Inner, SelfState>>
        : C extends OneOf<infer Cases>
          ? { [K in keyof Cases]: { case: K; state: StateWith<Cases[K], SelfState> } }[keyof Cases]
          : C extends Dialog<infer Actions extends ActionSpecs>
            ? DialogState<Actions>
            : SelfState;

/** The state as a view sees it: read-only, and without private keys at any depth. */
export type ViewState<C> = C extends AnyFeature
  ? VisibleFields<C['~shape']['state'], C['~shape']['private'], Branches<C>>
  : C extends Each<infer Inner>
    ? readonly ViewState<Inner>[]
    : C extends Optional<infer Inner>
      ? ViewState<Inner> | null
      : C extends Stack<infer Inner>
        ? {
            readonly nextId: number;
            readonly entries: readonly { readonly id: number; readonly state: ViewState<Inner> }[];
          }
        : C extends OneOf<infer Cases>
          ? {
              [K in keyof Cases]: { readonly case: K; readonly state: ViewState<Cases[K]> };
            }[keyof Cases]
          : Immutable<StateOf<C>>;

type VisibleFields<State, Private, Children> = [Private | keyof Children] extends [never]
  ? Immutable<State>
  : {
      readonly [K in keyof State as Exclude<K, Private>]: K extends keyof Children
        ? ViewState<Children[K]>
        : Immutable<State[K]>;
    };

/** `C`, with `F` in place of `self`. */
type Resolved<C, F> = C extends AnyFeature
  ? C
  : C extends Self
    ? F
    : C extends Each<infer Inner>
      ? Each<Resolved<Inner, F>>
      : C extends Optional<infer Inner>
        ? Optional<Resolved<Inner, F>>
        : C extends Stack<infer Inner>
          ? Stack<Resolved<Inner, F>>
          : C extends OneOf<infer Cases>
            ? OneOf<{ [K in keyof Cases]: Resolved<Cases[K], F> }>
            : C;

type ResolvedAll<Children, F> = { [K in keyof Children]: Resolved<Children[K], F> };

/** The children that have names: a feature's `children`, or the cases of a `oneOf`. */
export type Branches<C> = C extends AnyFeature
  ? ResolvedAll<C['~shape']['children'], C>
  : C extends OneOf<infer Cases>
    ? Cases
    : Record<never, never>;

export type Bindings<T extends Shape> = [T['bindable']] extends [never]
  ? unknown
  : { set: ActionSpec<[fields: Partial<Pick<T['state'], T['bindable'] & keyof T['state']>>]> };

/** The actions that `store.send` offers. */
export type ViewActions<C> = C extends AnyFeature
  ? C['~shape']['view'] & Bindings<C['~shape']>
  : C extends Stack<infer Inner>
    ? { push: ActionSpec<[state: StateOf<Inner>]>; popFrom: ActionSpec<[id: number]> }
    : C extends Dialog<infer Actions>
      ? Actions
      : Record<never, never>;

/** The actions of `C` itself, without its children's. */
export type OwnActions<C> = C extends AnyFeature
  ? ViewActions<C> & C['~shape']['internal'] & C['~shape']['delegate']
  : C extends Optional<unknown>
    ? { dismiss: ActionSpec<[]> }
    : ViewActions<C>;

/** The type of the ids of `C`'s rows or entries. */
export type RowId<C> = C extends Each<infer Inner> ? Extract<IdField<Inner>, Id> : number;

type IdField<C> =
  C extends OneOf<infer Cases>
    ? IdField<Cases[keyof Cases]>
    : C extends Self
      ? Id
      : StateOf<C> extends { readonly id: infer I }
        ? I
        : undefined;

export type WithId<C> = [IdField<C>] extends [Id]
  ? unknown
  : 'A row’s state needs an id that is a string or a number';

export type WithoutPush<C> = 'push' extends keyof OwnActions<C> | keyof Branches<C>
  ? 'The name push is reserved in a stack’s child'
  : unknown;
