import type { Container } from '../dependency/container';
import type { Action } from '../effect/action';
import type { Issue } from '../issue/issue';
import type { StoreEvent } from '../store/dispatcher';
import { withStandIns } from '../store/holder';
import { locate } from '../store/locate';
import type { Node } from '../store/node';
import type { ReducedEvent, RunningEffect, ToolHooks } from '../store/plugin';
import { type AnyStoreOptions, type RootFeature, Runtime, runtimeOf } from '../store/runtime';
import { type Store, storeAt } from '../store/store';
import type { Handle } from '../store/task';
import { inWhole, type Whole, wholeOf } from './whole';

/** The smallest part of a driver's `whole` that holds all that one action changed. */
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
  /** The states of the shared features that the store holds for its feature; nothing if none. */
  readonly shared: object | undefined;
  /** All that the store holds: `state`, or `{ state, shared }` if there is a `shared`. */
  readonly whole: unknown;
  /** The store's own, with none of a child's overrides or a plugin's wrapping. */
  readonly deps: Container;
  /** How many actions have been reduced. */
  readonly count: number;
  /** Moves when `whole` is replaced, or edited at its outermost level. */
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
  /**
   * What an action changed or, if a handler threw, what it had written by then. It reads no
   * ancestor's state, which would make the store assemble it.
   */
  editOf(event: ReducedEvent): EditedPart | undefined;
  /** Puts a `whole` in place with no action. Effects are cancelled, and subscriptions start again. */
  replace(whole: unknown): void;
  /** Leaves the subscriptions running. */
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
  const { top, root, dispatcher, runner } = runtime;
  const holdsShared = top !== root;
  const whole = (): unknown => (holdsShared ? wholeOf(top.read()) : root.read());
  return {
    get feature() {
      return runtime.feature;
    },
    store: storeAt(runtime, root),
    deps: runtime.container,
    effects: runner.running,
    get state() {
      return root.read();
    },
    get shared() {
      return holdsShared ? wholeOf(top.read()).shared : undefined;
    },
    get whole() {
      return whole();
    },
    get count() {
      return dispatcher.count;
    },
    get revision() {
      return top.revision;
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
      return !!route && typeof locate(top, route, action) === 'string';
    },
    editOf(event) {
      const { abandoned, edits } = (event as StoreEvent).reduction;
      const edit = abandoned ?? edits.at(-1);
      if (!edit) return undefined;
      const part = { path: pathOf(edit.node), before: edit.before, after: edit.value };
      return holdsShared ? inWhole(part) : part;
    },
    replace(next) {
      const { state, shared } = next as Whole;
      runtime.queue.add(() => {
        if (next === whole()) runtime.replace(top.read());
        else runtime.replace(holdsShared ? withStandIns(top.blueprint, state, shared) : next);
      });
    },
    cancelEffects: () => runner.cancel(top.jobs.all().filter((job) => !job.origin.isSubscription)),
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
