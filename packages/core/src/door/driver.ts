import type { Container } from '../dependency/container';
import type { Action } from '../effect/action';
import type { Issue } from '../issue/issue';
import type { StoreEvent } from '../store/dispatcher';
import { locate } from '../store/locate';
import type { Node } from '../store/node';
import type { ReducedEvent, RunningEffect, ToolHooks } from '../store/plugin';
import { type AnyStoreOptions, type RootFeature, Runtime, runtimeOf } from '../store/runtime';
import { type Store, storeAt } from '../store/store';
import type { Handle } from '../store/task';

/** The smallest part of the root state that holds all that one action changed. */
export interface EditedPart {
  readonly path: readonly (string | number)[];
  readonly before: unknown;
  readonly after: unknown;
}

/**
 * The door for tools: it drives a real store. A tool watches through a plugin's `ToolHooks`, and
 * acts through this.
 */
export interface Driver {
  readonly feature: RootFeature;
  readonly store: Store<never>;
  /** Assembled when it is read. */
  readonly state: unknown;
  /** The store's own, with none of a child's overrides or a plugin's wrapping. */
  readonly deps: Container;
  /** How many actions have been reduced. */
  readonly count: number;
  /** Moves when the root's state is edited or replaced. */
  readonly revision: number;
  /** Disposed, so that it drops what is sent. */
  readonly closed: boolean;
  /** Those that have started and not ended, oldest first. */
  readonly effects: ReadonlySet<RunningEffect>;
  /** While false, only reducers run. */
  runsEffects: boolean;

  /** Attaches the plugins. It also undoes a `dispose`. */
  open(): void;
  dispose(): Promise<void>;
  /** Adds hooks that hear before any plugin does. */
  intercept(hooks: ToolHooks): void;

  /** A `trusted` payload is not checked against its schema. */
  dispatch(action: Action, trusted?: boolean): Handle;
  /** Whether the action is for a child that is not there now. */
  lacksReceiver(action: Action): boolean;
  /** What an action changed. It reads no ancestor's state, which would make the store assemble it. */
  editOf(event: ReducedEvent): EditedPart | undefined;
  /** Puts a state in place with no action, and cancels the running effects. */
  replace(state: unknown): void;
  cancelEffects(): void;
  /** Runs `work` between two actions. Subscribers hear of all that it sends as one change. */
  inTurn(work: () => void): void;

  report(issue: Issue): void;
  /** Reports an error that no caller is there to catch, unless it has been reported. */
  reportThrow(code: 'plugin-threw' | 'reducer-threw', error: unknown): void;
}

/** Makes a store, which starts at `open` or at its first action. */
export function createDriver(feature: object, options: AnyStoreOptions): Driver {
  return drive(new Runtime(feature as RootFeature, options));
}

/** The driver of the store behind a plugin's host, or behind a store. */
export function driverOf(hostOrStore: object): Driver {
  return drive(runtimeOf(hostOrStore));
}

function drive(runtime: Runtime): Driver {
  const { root, dispatcher, runner } = runtime;
  return {
    feature: runtime.feature,
    store: storeAt(runtime, root),
    deps: runtime.container,
    effects: runner.running,
    get state() {
      return root.read();
    },
    get count() {
      return dispatcher.count;
    },
    get revision() {
      return root.revision;
    },
    get closed() {
      return runtime.closed;
    },
    get runsEffects() {
      return runtime.runsEffects;
    },
    set runsEffects(runsEffects) {
      runtime.runsEffects = runsEffects;
    },

    open: () => runtime.open(),
    dispose: () => runtime.dispose(),
    intercept: (hooks) => runtime.plugins.add(hooks, 'first'),

    dispatch: (action, trusted) => runtime.dispatch(root, action, !trusted),
    lacksReceiver(action) {
      const route = dispatcher.routeOf(action.type);
      return !!route && typeof locate(root, route, action) === 'string';
    },
    editOf(event) {
      const edit = (event as StoreEvent).reduction.edits.at(-1);
      return edit && { path: pathOf(edit.node), before: edit.before, after: edit.value };
    },
    replace: (state) => runtime.queue.add(() => runtime.replace(state)),
    cancelEffects: () => runner.cancelWithin(root),
    inTurn: (work) => runtime.queue.add(work),

    report: (issue) => runtime.report(issue),
    reportThrow(code, error) {
      if (!runtime.hasReported(error)) runtime.complain(code, error);
    },
  };
}

function pathOf({ parent, key }: Node): (string | number)[] {
  if (!parent) return [];
  const steps = parent.blueprint.pathTo(parent.value, key, parent.index);
  return parent.parent ? pathOf(parent).concat(steps) : steps;
}
