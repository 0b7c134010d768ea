import type { Overrides } from '../dependency/container';
import type { Context } from '../dependency/dependency';
import { type Action, type Id, makeAction } from '../effect/action';
import type { Dependencies } from '../effect/context';
import { childBlueprint, ONLY, own } from '../feature/blueprint';
import type { Arguments, RootAction } from '../feature/typing/actions';
import type { AnyFeature, StateOf, ViewActions } from '../feature/typing/child';
import type { CheckedPath, ChildAt } from '../feature/typing/scope';
import type { Giving, Held, SharedOption } from '../feature/typing/sharing';
import type { Issue } from '../issue/issue';
import type { Immutable } from '../value/immutable';
import { usedNode } from './holder';
import type { Node } from './node';
import type { Plugin } from './plugin';
import { Runtime, type AnyStoreOptions } from './runtime';
import type { Handle } from './task';
import { until, type UntilOptions } from './until';

/** A running feature, or a scope on one of its children. */
export interface Store<F> {
  readonly '~feature': F;
  /** An immutable snapshot. Two reads with no change between give the same object. */
  readonly state: Immutable<StateOf<F>>;
  /** A function for each view action. They keep their identity, so they are safe as props. */
  readonly send: Senders<ViewActions<F>>;
  /** Sends any action of this feature, of a descendant, or of a shared feature that they use. */
  readonly dispatch: (action: RootAction<F>) => Handle;
  /** Calls the listener after each change to this store's state. Returns the way to stop. */
  readonly subscribe: (listener: () => void) => () => void;
  /** A child's store, by the names and ids on its action path; `null` while it is not there. */
  readonly scope: <const Path extends Id[]>(
    ...path: CheckedPath<F, Path>
  ) => Scoped<ChildAt<F, Path>>;
  /** Resolves with the first state that satisfies the predicate. */
  readonly until: (
    predicate: (state: Immutable<StateOf<F>>) => unknown,
    options?: UntilOptions,
  ) => Promise<Immutable<StateOf<F>>>;
  /**
   * Cancels every effect at once, and resolves when plugins and saves have written their last.
   * On a scope it cancels that child's effects, and the store goes on.
   */
  readonly dispose: () => Promise<void>;
}

type Senders<Specs> = { readonly [K in keyof Specs]: (...payload: Arguments<Specs[K]>) => Handle };

export type Scoped<C> = C extends null ? null : Store<C>;

/** The options of `createStore` and `useStore`. */
export interface StoreOptions<F> {
  /** The first state, or a function that makes it. The default is `F.state()`. */
  readonly state?: Immutable<StateOf<F>> | ((deps: Dependencies) => Immutable<StateOf<F>>);
  /** What React hydrates against. The default is `state` if that is a value, else `F.state()`. */
  readonly serverState?: Immutable<StateOf<F>>;
  /**
   * Makes the store hold the shared features that no ancestor does, with these first states.
   * `{}` gives each its default.
   */
  readonly shared?: SharedOption<F>;
  /** The default is `'live'`. */
  readonly context?: Context;
  readonly dependencies?: (overrides: Overrides) => void;
  readonly plugins?: readonly Plugin<Immutable<StateOf<F>>>[];
  /** Gets each mistake that the store notices. The default is `console.error`. */
  readonly onIssue?: (issue: Issue) => void;
}

/** The options, which must give a `state` if the feature cannot make one without arguments. */
export type OptionsArgument<F extends AnyFeature, Options> = [] extends F['~shape']['args']
  ? [options?: Options]
  : [options: Options & { readonly state: unknown }];

/**
 * Runs a feature.
 *
 *     const store = createStore(Counter);
 *     store.send.incremented();
 */
export function createStore<
  F extends AnyFeature,
  Given extends keyof StoreOptions<AnyFeature> = never,
>(
  feature: F & NoInfer<Held<F, Given>>,
  ...[options]: OptionsArgument<F, StoreOptions<NoInfer<F>> & Giving<Given>>
): Store<F> {
  const runtime = new Runtime(feature as never, (options ?? {}) as AnyStoreOptions);
  runtime.open();
  return storeAt(runtime, runtime.root);
}

/** A node's store, which is the same object for as long as the node lives. */
export function storeAt<F>(runtime: Runtime, node: Node): Store<F> {
  return (node.store ??= new NodeStore(runtime, node)) as Store<F>;
}

export function nodeOf(store: object): Node {
  return (store as NodeStore).node;
}

/** The node at the end of a `scope` path; nothing while it is not there. */
export function scopedNode(runtime: Runtime, from: Node, path: readonly Id[]): Node | undefined {
  let node: Node | undefined = from;
  for (const key of path) {
    if (!node) break;
    const { blueprint, feature }: Node = node;
    if (own(blueprint.logic?.uses, key)) node = usedNode(node, key as string);
    else if (childBlueprint(blueprint, key, feature)) node = throughOptional(node.child(key));
    else throw runtime.issue('unknown-scope', node.prefix + key);
  }
  return node;
}

/** An optional's child in place of the optional; any other node as it is. */
export function throughOptional(node: Node | undefined): Node | undefined {
  return node?.blueprint.inner && !node.blueprint.keyed ? node.child(ONLY) : node;
}

// Methods can be passed around unbound. The rarer ones are getters, so that they cost a row nothing.
class NodeStore {
  private senders: Record<string, (payload: unknown) => Handle> | undefined;
  readonly dispatch = (action: Action): Handle => this.runtime.dispatch(this.node, action, true);
  readonly subscribe = (listener: () => void): (() => void) => this.node.subscribe(listener);

  constructor(
    readonly runtime: Runtime,
    readonly node: Node,
  ) {}

  get state(): unknown {
    return this.node.read();
  }

  /** The id of the row or stack entry that this store is for. */
  get id(): Id | undefined {
    return this.node.ids().at(-1);
  }

  get send(): object {
    const { runtime, node } = this;
    if (!this.senders) {
      this.senders = {};
      for (const [name, { fromView, hasPayload }] of Object.entries(node.blueprint.actions)) {
        if (!fromView) continue;
        this.senders[name] = (payload) =>
          runtime.dispatch(node, makeAction(name, hasPayload ? payload : undefined));
      }
    }
    return this.senders;
  }

  get scope(): (...path: Id[]) => unknown {
    return (...path) => {
      const node = scopedNode(this.runtime, this.node, path);
      return node ? storeAt(this.runtime, node) : null;
    };
  }

  get until(): (
    predicate: (state: unknown) => unknown,
    options?: UntilOptions,
  ) => Promise<unknown> {
    return (predicate, options) => until(this.runtime, this.node, predicate, options);
  }

  get dispose(): () => Promise<void> {
    const { runtime, node } = this;
    return async () =>
      node === runtime.root ? runtime.dispose() : runtime.runner.cancelWithin(node);
  }
}
