// The keys that start with `~` exist for the type checker alone.
import type { Id } from '../../effect/action';
import type { Immutable } from '../../value/immutable';
import type { Verdict } from '../../value/verdict';
import type { ActionSpec, ActionSpecs } from '../action-spec';
import type { DialogState } from '../children/dialog';
import type { StackState } from '../children/stack-state';
import type { RootCreators } from './actions';
import type { Handlers } from './handlers';
import type { NeedsOf } from './sharing';

export type None = Record<never, never>;

/** All that the types know of one feature. One that uses shared features also has `uses`. */
export interface Shape<State = unknown> {
  state: State;
  args: unknown[];
  view: ActionSpecs;
  internal: ActionSpecs;
  delegate: ActionSpecs;
  children: Record<string, ChildOrShared>;
  private: string;
  bindable: string;
}

/** Anything that `each`, `optional`, `stack` and `oneOf` can hold. */
export interface Child {
  readonly '~kind': 'feature' | 'each' | 'optional' | 'oneOf' | 'dialog' | 'stack' | 'self';
}

/** Anything that can stand in `children`. */
// Not a union: with one, narrowing the action of a generic feature exhausts the checker's memory.
export interface ChildOrShared {
  readonly '~kind': Child['~kind'] | 'shared';
}

/**
 * Any feature or `oneOf`, as the constraint of a type parameter. `AnyFeature<{ id: string }>` is any
 * whose state has such an id.
 */
export interface AnyFeature<State = unknown> {
  readonly '~kind': 'feature' | 'oneOf';
  readonly '~shape': Shape<State>;
  readonly name: string;
  /** Makes a state. */
  state(...args: ArgsOf<this>): StateOf<this>;
}

/** The arguments of a feature's `state` function. */
export type ArgsOf<F extends { readonly '~shape': Shape }> = F['~shape']['args'];

/**
 * How conditional types tell a feature. They ignore the constraints of type parameters, so this asks
 * nothing of a shape's parts, and a feature that a generic function is making passes too.
 */
export interface Shaped {
  readonly '~shape': Record<keyof Shape, unknown>;
  readonly '~cases'?: undefined;
}

/** How conditional types tell a `oneOf`, with listeners or without. */
export interface HasCases<Cases> {
  readonly '~cases': Cases;
}

/** The type of `shared(feature)`. */
export interface Shared<Inner> {
  readonly '~kind': 'shared';
  readonly '~inner': Inner;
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

/** The type of `oneOf(cases)`. It can be a child, or the root of a store. */
export interface OneOf<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- it must hold for every compiler
  /** @ts-ignore -- two are compared by their cases alone, so that each fits `OneOf<unknown>` */
  out Cases,
> {
  readonly '~kind': 'oneOf';
  readonly '~cases': Cases;
  readonly '~shape': CasesShape<Cases, None>;
  readonly '~needs': NeedsOf<Cases[keyof Cases]>;
  readonly name: string;
  /** Gives back the state that it is given, since no case comes first by itself. */
  readonly state: (first: Immutable<CaseState<Cases>>) => CaseState<Cases>;
  /** The creators of its cases' actions. */
  readonly actions: RootCreators<OneOf<Cases>>;
  /** Adds listeners for its cases' actions. One switches by assigning both `case` and `state`. */
  reduce(
    listeners: Handlers<CasesShape<Cases, Extract<Cases, Shape['children']>>>,
  ): Omit<OneOf<Cases>, 'reduce'>;
}

type CaseState<Cases> = { [K in keyof Cases]: { case: K; state: StateOf<Cases[K]> } }[keyof Cases];

type CasesShape<Cases, Children> = {
  state: CaseState<Cases>;
  args: [first: CaseState<Cases>];
  view: None;
  internal: None;
  delegate: None;
  children: Children;
  private: never;
  bindable: never;
};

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
export type StateOf<C> = C extends Shaped
  ? C['~shape']['state']
  : C extends Each<infer Inner>
    ? StateOf<Inner>[]
    : C extends Optional<infer Inner>
      ? StateOf<Inner> | null
      : C extends Stack<infer Inner>
        ? StackState<StateOf<Inner>>
        : C extends HasCases<infer Cases>
          ? { [K in keyof Cases]: { case: K; state: StateOf<Cases[K]> } }[keyof Cases]
          : C extends Dialog<infer Actions extends ActionSpecs>
            ? DialogState<Actions>
            : C extends Shared<infer Inner>
              ? StateOf<Inner>
              : unknown;

/** The state as a view sees it: read-only, and without private keys at any depth. */
export type ViewState<C> = C extends Shaped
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
        : C extends HasCases<infer Cases>
          ? {
              [K in keyof Cases]: { readonly case: K; readonly state: ViewState<Cases[K]> };
            }[keyof Cases]
          : C extends Shared<infer Inner>
            ? ViewState<Inner>
            : Immutable<StateOf<C>>;

type VisibleFields<State, Private, Children> = [Private | keyof Children] extends [never]
  ? Immutable<State>
  : {
      readonly [K in keyof State as Exclude<K, Private>]: K extends keyof Children
        ? ViewState<Children[K]>
        : Immutable<State[K]>;
    };

/** `C`, with `F` in place of `self`, and a shared feature as a plain child. */
export type Resolved<C, F> = C extends Shaped
  ? C
  : C extends Self
    ? F
    : C extends Each<infer Inner>
      ? Each<Resolved<Inner, F>>
      : C extends Optional<infer Inner>
        ? Optional<Resolved<Inner, F>>
        : C extends Stack<infer Inner>
          ? Stack<Resolved<Inner, F>>
          : C extends HasCases<infer Cases>
            ? OneOf<{ [K in keyof Cases]: Resolved<Cases[K], F> }>
            : C extends Shared<infer Inner>
              ? Inner
              : C;

type ResolvedAll<Children, F> = { [K in keyof Children]: Resolved<Children[K], F> };

/** The children that have names: a feature's `children`, or the cases of a `oneOf`. */
export type Branches<C> = C extends Shaped
  ? ResolvedAll<C['~shape']['children'], C>
  : C extends HasCases<infer Cases>
    ? Cases
    : None;

export type Bindings<T extends Shaped['~shape']> = [T['bindable']] extends [never]
  ? unknown
  : { set: ActionSpec<[fields: Partial<Pick<T['state'], T['bindable'] & keyof T['state']>>]> };

/** The actions that `store.send` offers. */
export type ViewActions<C> = C extends Shaped
  ? C['~shape']['view'] & Bindings<C['~shape']>
  : C extends Stack<infer Inner>
    ? { push: ActionSpec<[state: StateOf<Inner>]>; popFrom: ActionSpec<[id: number]> }
    : C extends Dialog<infer Actions>
      ? Actions
      : None;

/** The actions of `C` itself, without its children's. */
export type OwnActions<C> = C extends Shaped
  ? ViewActions<C> & C['~shape']['internal'] & C['~shape']['delegate']
  : C extends Optional<unknown>
    ? { dismiss: ActionSpec<[]> }
    : ViewActions<C>;

/** The type of the ids of `C`'s rows or entries. */
export type RowId<C> = C extends Each<infer Inner> ? Extract<IdField<Inner>, Id> : number;

type IdField<C> =
  C extends HasCases<infer Cases>
    ? IdField<Cases[keyof Cases]>
    : C extends Self
      ? Id
      : StateOf<C> extends { readonly id: infer I }
        ? I
        : undefined;

export type WithId<C> = Verdict<
  [IdField<C>] extends [Id]
    ? { is: unknown }
    : { is: 'A row’s state needs an id that is a string or a number' }
>;

export type WithoutPush<C> = Verdict<
  'push' extends keyof OwnActions<C> | keyof Branches<C>
    ? { is: 'The name push is reserved in a stack’s child' }
    : { is: unknown }
>;
