import { type Id, makeAction } from '../effect/action';
import type { EffectId } from '../effect/effect';
import type { Node } from '../store/node';
import { type AnyStoreOptions, Runtime, runtimeOf } from '../store/runtime';
import { nodeOf, scopedNode, storeAt, throughOptional } from '../store/store';
import type { Handle } from '../store/task';
import { liveNode, serverNode } from './server-tree';

/** A store of any feature. Its `subscribe` is how an adapter hears of a change. */
export interface AnyStore {
  readonly subscribe: (listener: () => void) => () => void;
}

/**
 * The door for views: one place in a store's state, read so that nothing else is assembled. A
 * place has the same view for as long as it lives.
 */
export interface StoreView {
  readonly store: AnyStore;
  /** The name, id or case under which its parent holds it. */
  readonly key: Id;
  /** Moves when its own fields or its list of children may have, but not when a child edits itself. */
  readonly revision: number;
  /** False while DevTools shows the past. */
  readonly runsEffects: boolean;

  /** The whole state, assembled. */
  read(): unknown;
  /** The state with nothing assembled. Ask `behind` for a field that may be a child. */
  peek(): unknown;
  /** The view with the newest value of `holder[field]`, where `holder` is `peek()` or a part of it. */
  behind(holder: object, field: PropertyKey): StoreView | undefined;
  /** Whether this is a private key. */
  hides(field: PropertyKey): boolean;
  /** As `store.scope` finds it. */
  scope(path: readonly Id[]): StoreView | undefined;
  /** The rows of a list or the entries of a stack, in order; or the one case that a `oneOf` is in. */
  children(): StoreView[];
  /** This place in the state that a server renders, which is also what hydration must show. */
  onServer(): StoreView;

  /** Sends one of its view actions, by name. */
  send(name: string, payload?: unknown): Handle;
  /** Closes the nearest optional or stack entry that holds it. */
  dismiss(): void;
  /** The signal of its own running effect with this id. */
  signalOf(id: EffectId): AbortSignal | undefined;
}

/** A store whose life is that of a component. */
export interface OwnedStore {
  readonly store: AnyStore;
  /** For when the component is on the page. It also undoes a `dispose`. */
  open(): void;
  cancelEffects(): void;
  dispose(): Promise<void>;
}

export function viewOf(store: object): StoreView {
  return viewAt(runtimeOf(store), nodeOf(store));
}

/** Makes a store and starts nothing, since a render may be abandoned. */
export function ownStore(feature: object, options: AnyStoreOptions = {}): OwnedStore {
  const runtime = new Runtime(feature as never, options);
  return {
    store: storeAt(runtime, runtime.root),
    open: () => runtime.open(),
    cancelEffects: () => runtime.runner.cancelWithin(runtime.root),
    dispose: () => runtime.dispose(),
  };
}

function viewAt(runtime: Runtime, node: Node): StoreView {
  node.view ??= new NodeView(runtime, node);
  return node.view as StoreView;
}

class NodeView implements StoreView {
  constructor(
    private readonly runtime: Runtime,
    private readonly node: Node,
  ) {}

  get store(): AnyStore {
    return storeAt(this.runtime, liveNode(this.runtime, this.node));
  }

  get key(): Id {
    return this.node.key;
  }

  get revision(): number {
    return this.node.revision;
  }

  get runsEffects(): boolean {
    return this.runtime.runsEffects;
  }

  read(): unknown {
    return this.node.read();
  }

  peek(): unknown {
    const { node } = this;
    // A stack's entries have no nodes of their own to ask, so a stack is assembled.
    return node.blueprint.close ? node.read() : node.value;
  }

  behind(holder: object, field: PropertyKey): StoreView | undefined {
    const { node } = this;
    const { keyAt, close } = node.blueprint;
    const key = keyAt(holder, field);
    const child = key === undefined ? undefined : node.child(key);
    // The parts of a stack that lie between it and its screens belong to the stack.
    if (!child) return close && this;
    return viewAt(this.runtime, throughOptional(child) ?? child);
  }

  hides(field: PropertyKey): boolean {
    return !!this.node.blueprint.logic?.privateKeys.includes(field as string);
  }

  scope(path: readonly Id[]): StoreView | undefined {
    const child = scopedNode(this.runtime, this.node, path);
    return child && viewAt(this.runtime, child);
  }

  children(): StoreView[] {
    return this.node.childNodes().map((child) => viewAt(this.runtime, child));
  }

  onServer(): StoreView {
    return viewAt(this.runtime, serverNode(this.runtime, this.node));
  }

  send(name: string, payload?: unknown): Handle {
    return this.runtime.dispatch(this.node, makeAction(name, payload));
  }

  dismiss(): void {
    this.runtime.dismiss(this.node);
  }

  signalOf(id: EffectId): AbortSignal | undefined {
    const { node } = this;
    return node.jobs.withId(id).find((job) => job.origin.node === node)?.signal;
  }
}
