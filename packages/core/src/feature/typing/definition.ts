// A mistake in a definition turns the type of that one property into a sentence that says what is
// wrong, so the error lands on the line that made it.
import type { Immutable } from '../../value/immutable';
import type { StateWith } from './child';

type Reserved = 'then' | '__proto__' | 'dismiss' | 'popFrom';

export type CheckedNames<Group, Taken = never> = {
  [K in keyof Group]: K extends Reserved
    ? 'This name is reserved'
    : K extends `${string}.${string}`
      ? 'A name cannot have a dot'
      : K extends Taken
        ? 'This name is already used by an action, or by bindable'
        : unknown;
};

// The checker first tries a call without its `state` function, and that try must pass.
type StateKey<State> = unknown extends State ? string : keyof State;

type CheckedChildren<Children, State> = unknown extends State
  ? unknown
  : {
      [K in keyof Children]: K extends keyof State
        ? State[K] extends Immutable<StateWith<Children[K], State>>
          ? unknown
          : 'The state under this key is not the state of this child'
        : 'A child needs a state key of the same name';
    };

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
  /** State keys that views do not see. */
  readonly private?: readonly (Private & NoInfer<StateKey<State>>)[];
  /** State keys that views may write, through the action `set`. */
  readonly bindable?: readonly (Bindable & NoInfer<Exclude<StateKey<State>, Private>>)[];
}
