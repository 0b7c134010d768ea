import type { Overrides } from '../dependency/container';
import type { Effect } from '../effect/effect';
import { edit } from '../value/edit';
import type { Draft, Immutable } from '../value/immutable';
import { isPlainObject } from '../value/plain';
import type { ActionSpecs } from './action-spec';
import {
  type ActionRule,
  blueprintOf,
  blueprintsOf,
  type HandlerTree,
  isShared,
} from './blueprint';
import { checks } from './checks';
import { record } from './children/record';
import { finish } from './finish';
import type { ActionOf, Creators } from './typing/actions';
import type { Child, Shape } from './typing/child';
import type { Definition } from './typing/definition';
import type { HandlerContext, Handlers } from './typing/handlers';

/** A finished feature: a state, the actions that change it, and its children. */
export interface Feature<T extends Shape> {
  readonly '~kind': 'feature';
  readonly '~shape': T;
  readonly name: string;
  /** Makes a state. Read-only arguments, such as a view has, will do. */
  readonly state: (...args: ReadOnlyToo<T['args']>) => T['state'];
  /** The creators of its actions and of its descendants'. */
  readonly actions: Creators<Feature<T>>;
  /** A new feature that also runs `handler` after each of its own and its descendants' actions. */
  after(
    handler: (
      state: Draft<T['state']>,
      action: ActionOf<Feature<T>>,
      context: HandlerContext<Feature<T>>,
    ) => Effect<T['state']> | void,
  ): Feature<T>;
  /** A new feature that also runs `handler` when one of those actions has changed the selection. */
  onChange<Value>(
    select: (state: Immutable<T['state']>) => Value,
    handler: (
      state: Draft<T['state']>,
      value: Draft<Value>,
      context: HandlerContext<Feature<T>>,
    ) => Effect<T['state']> | void,
  ): Feature<T>;
  /** A new feature whose handlers, effects and descendants see these overrides. */
  withDependencies(configure: (overrides: Overrides) => void): Feature<T>;
}

type ReadOnlyToo<Args extends unknown[]> = { [At in keyof Args]: Args[At] | Immutable<Args[At]> };

/** A feature that has been declared, and still needs its handlers. */
export interface Declared<T extends Shape> {
  reduce(handlers: Handlers<T>): Feature<T>;
}

type None = Record<never, never>;

/**
 * Declares a feature. `reduce` then takes a handler for each view action and internal action.
 *
 *     const Counter = feature({
 *       name: 'Counter',
 *       state: () => ({ count: 0 }),
 *       actions: { incremented: action() },
 *     }).reduce({
 *       incremented(state) {
 *         state.count += 1;
 *       },
 *     });
 */
export function feature<
  // With `never` as their context, parameters take their types from their defaults.
  MakeState extends (...args: never[]) => unknown,
  View extends ActionSpecs = None,
  Internal extends ActionSpecs = None,
  Delegate extends ActionSpecs = None,
  Children extends Record<string, Child> = None,
  Private extends string = never,
  Bindable extends string = never,
>(
  definition: Definition<
    MakeState,
    ReturnType<MakeState>,
    View,
    Internal,
    Delegate,
    Children,
    Private,
    Bindable
  >,
): Declared<{
  state: ReturnType<MakeState>;
  args: Parameters<MakeState>;
  view: View;
  internal: Internal;
  delegate: Delegate;
  children: Children;
  private: Private;
  bindable: Bindable;
}> {
  checks?.definition(definition);
  const { name, state, actions, internal, delegate, children, bindable } = definition;
  const { uses } = definition as { uses?: object };
  const rules = { ...internal, ...delegate } as object as Record<string, ActionRule>;
  for (const [key, rule] of Object.entries((actions ?? {}) as Record<string, ActionRule>)) {
    rules[key] = { ...rule, fromView: true };
  }
  if (bindable?.length) rules.set = bindingRule(bindable);
  const structure = { ...record(blueprintsOf(children)), actions: rules };
  const given = {
    name,
    state,
    uses: uses && blueprintsOf(uses),
    privateKeys: definition.private ?? [],
    sharedKeys: Object.keys(children ?? {}).filter((key) => isShared(children![key])),
  };

  return {
    reduce(handlers: HandlerTree) {
      const finished = finish(structure, { ...given, handlers });
      checks?.handlers(definition, blueprintOf(finished));
      return finished;
    },
  } as never;
}

function bindingRule(keys: readonly string[]): ActionRule {
  return {
    hasPayload: true,
    fromView: true,
    fault: (fields) =>
      isPlainObject(fields) && Object.keys(fields).every((key) => keys.includes(key))
        ? undefined
        : `only ${keys.join(', ')} can be set`,
    write: (state, fields) => edit(state as object, (draft) => void Object.assign(draft, fields)),
  };
}
