import type { Overrides } from '../dependency/container';
import { edit } from '../value/edit';
import type { Draft, Immutable } from '../value/immutable';
import { isPlainObject } from '../value/plain';
import type { Verdict } from '../value/verdict';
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
import type { ActionOf, ActionsByName, EffectAction, RootCreators } from './typing/actions';
import type { AnyFeature, ChildOrShared, None, OwnActions, Shape } from './typing/child';
import type { Definition } from './typing/definition';
import type { EffectIn, HandlerContext, Handlers, SharedIn } from './typing/handlers';
import type { NeedsIn, UsesIn } from './typing/sharing';

/** A finished feature: a state, the actions that change it, and its children. */
export interface Feature<T extends Shape> {
  readonly '~kind': 'feature';
  readonly '~shape': T;
  readonly '~needs': NeedsIn<UsesIn<T>, T['children']>;
  readonly '~own': ActionsByName<OwnActions<Feature<T>>>;
  readonly '~sendable': EffectAction<Feature<T>>;
  readonly name: string;
  /** Makes a state. Read-only arguments, such as a view has, will do. */
  readonly state: (...args: ReadOnlyToo<T['args']>) => T['state'];
  /** The creators of its actions, of its descendants', and of the shared features that it needs. */
  readonly actions: RootCreators<Feature<T>>;
  /** A new feature that also runs `handler` after each of its own and its descendants' actions. */
  after(
    handler: (
      state: Draft<T['state']>,
      action: ActionOf<Feature<T>>,
      context: Required<HandlerContext<Feature<T>>>,
    ) => EffectIn<T> | void,
  ): Feature<T>;
  /** A new feature that also runs `handler` when one of those actions has changed the selection. */
  onChange<Value>(
    select: (state: Immutable<T['state']>) => Value,
    handler: (
      state: Draft<T['state']>,
      value: Draft<Value>,
      context: Required<HandlerContext<Feature<T>>>,
    ) => EffectIn<T> | void,
  ): Feature<T>;
  /**
   * A new feature that runs an effect for as long as `select` gives a key. `null`, `undefined` and
   * `false` stop it, and a key with other contents starts it again.
   *
   *     Room.subscription((state) => state.isOpen && state.id, (id, { actions }) => Effect.run(...))
   */
  subscription<Key>(
    select: ((state: Immutable<T['state']>, shared: SharedIn<T>) => Key) &
      NoInfer<Synchronous<Key>>,
    start: (
      key: NonNullable<Exclude<Key, false>>,
      context: Required<HandlerContext<Feature<T>>>,
    ) => EffectIn<T> | void,
  ): Feature<T>;
  /** A new feature whose handlers, effects and descendants see these overrides. */
  withDependencies(configure: (overrides: Overrides) => void): Feature<T>;
}

type Synchronous<Key> = Verdict<
  [Key] extends [Exclude<Key, PromiseLike<unknown>>]
    ? { is: unknown }
    : { is: 'A key cannot be a promise. Do async work in the effect' }
>;

type ReadOnlyToo<Args extends unknown[]> = { [At in keyof Args]: Args[At] | Immutable<Args[At]> };

/** A feature that has been declared, and still needs its handlers. */
export interface Declared<T extends Shape> {
  /** Finishes it, with a handler for each view action and internal action, and any listeners. */
  reduce(handlers: Handlers<T>): Feature<T>;
}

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
  Children extends Record<string, ChildOrShared> = None,
  Private extends string = never,
  Bindable extends string = never,
  Uses extends Record<string, AnyFeature> = None,
>(
  definition: Definition<
    MakeState,
    ReturnType<MakeState>,
    View,
    Internal,
    Delegate,
    Children,
    Private,
    Bindable,
    Uses
  >,
): Declared<
  // Spelled out twice, so that a hover shows one plain object, with no `uses` unless there are some.
  [keyof Uses] extends [never]
    ? {
        state: ReturnType<MakeState>;
        args: Parameters<MakeState>;
        view: View;
        internal: Internal;
        delegate: Delegate;
        children: Children;
        private: Private;
        bindable: Bindable;
      }
    : {
        state: ReturnType<MakeState>;
        args: Parameters<MakeState>;
        view: View;
        internal: Internal;
        delegate: Delegate;
        children: Children;
        private: Private;
        bindable: Bindable;
        uses: Uses;
      }
> {
  checks?.definition(definition);
  const { name, state, actions, internal, delegate, children, bindable, uses } = definition;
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
