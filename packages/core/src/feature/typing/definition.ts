// A mistake in a definition turns the type of that one property into a sentence that says what is
// wrong, so the error lands on the line that made it.
import type { Immutable } from '../../value/immutable';
import type { Verdict } from '../../value/verdict';
import type { Each, Optional, Resolved, Shape, Stack, StateOf } from './child';

type Reserved = 'then' | '__proto__' | 'dismiss' | 'popFrom';

export type CheckedNames<Group, Taken = never> = {
  [K in keyof Group]: K extends Reserved
    ? 'This name is reserved'
    : K extends `${string}.${string}`
      ? 'A name cannot have a dot'
      : K extends Taken
        ? 'This name is already used by an action or a child, or by bindable'
        : unknown;
};

// The checker first tries a call without its `state` function, and that try must pass.
type StateKey<State> = unknown extends State ? string : keyof State;

type CheckedChildren<Children, State> = unknown extends State
  ? unknown
  : {
      [K in keyof Children]: K extends keyof State
        ? CheckedChild<Children[K], State[K], State>
        : 'A child needs a state key of the same name';
    };

// Comparing two functions is decided at once, even for the state of a generic child.
type CheckedChild<C, Field, State> = ((field: Field) => Field) extends (
  field: StateOf<C>,
) => StateOf<C>
  ? unknown
  : Verdict<CheckedField<Resolved<C, { '~shape': Shape<State> }>, Field>>;

type Fits<Field, C> = [Field] extends [Immutable<StateOf<C>>] ? true : false;

type CheckedField<C, Field> =
  true extends Fits<Field, C>
    ? { is: unknown }
    : true extends Fits<Field, Optional<C>>
      ? { is: 'This state can be null, so wrap the child in optional()' }
      : true extends Fits<Field, Each<C>>
        ? { is: 'This state is an array, so wrap the child in each()' }
        : true extends Fits<Field, Stack<C>>
          ? { is: 'This state is a stack, so wrap the child in stack()' }
          : true extends Fits<Exclude<Field, undefined>, Optional<C>>
            ? {
                is: 'This state can be undefined. Use null for that, and wrap the child in optional()';
              }
            : { is: 'The state under this key is not the state of this child' };

type SetName<Bindable> = [Bindable] extends [never] ? never : 'set';

/** What `feature` takes. */
export interface Definition<
  MakeState,
  State,
  View,
  Internal,
  Delegate,
  Children,
  Private,
  Bindable,
  Uses,
> {
  /** Shown in messages, and written to logs. */
  readonly name: string;
  /** Makes a state. It may take arguments. */
  readonly state: MakeState;
  /** What views send. */
  readonly actions?: View & NoInfer<CheckedNames<View, SetName<Bindable>>>;
  /** What only effects send. */
  readonly internal?: Internal & NoInfer<CheckedNames<Internal, SetName<Bindable> | keyof View>>;
  /** News for the parent. These have no handler here. */
  readonly delegate?: Delegate &
    NoInfer<CheckedNames<Delegate, SetName<Bindable> | keyof View | keyof Internal>>;
  /** Each child's state is under the state key of the same name. */
  readonly children?: Children &
    NoInfer<
      CheckedNames<Children, SetName<Bindable> | keyof View | keyof Internal | keyof Delegate> &
        CheckedChildren<Children, State>
    >;
  /** The shared features that it reads, sends to and listens to. An ancestor holds each by this key. */
  readonly uses?: Uses &
    NoInfer<
      CheckedNames<
        Uses,
        SetName<Bindable> | keyof View | keyof Internal | keyof Delegate | keyof Children
      >
    >;
  /** State keys that views do not see. */
  readonly private?: readonly (Private & NoInfer<StateKey<State>>)[];
  /** State keys that views may write, through the action `set`. */
  readonly bindable?: readonly (Bindable & NoInfer<Exclude<StateKey<State>, Private>>)[];
}
