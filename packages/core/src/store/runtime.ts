import { ambient, reportByDefault } from '../dependency/ambient';
import {
  type Container,
  createContainer,
  type Overrides,
  type Owner,
} from '../dependency/container';
import type { Context } from '../dependency/dependency';
import { type Action, makeAction } from '../effect/action';
import type { Dependencies } from '../effect/context';
import { type Blueprint, blueprintOf } from '../feature/blueprint';
import { checks } from '../feature/checks';
import { findRoute, type Route } from '../feature/route';
import type { IssueCode } from '../issue/advice';
import { type Issue, issue } from '../issue/issue';
import { snapshot } from '../value/snapshot';
import { ActionQueue } from './action-queue';
import { EffectRunner } from './effect-runner';
import type { Job, Origin } from './job';
import { locate } from './locate';
import { type Changes, Node } from './node';
import type { InternalHooks, Plugin } from './plugin';
import { commit, type Outcome, reduce } from './reduce';
import { notify } from './subscribers';
import { Task } from './task';

export interface RuntimeOptions {
  readonly state?: unknown;
  readonly serverState?: unknown;
  readonly context?: Context;
  readonly dependencies?: (overrides: Overrides) => void;
  readonly plugins?: readonly Plugin<never>[];
  readonly onIssue?: (issue: Issue) => void;
}

/** An action on its way to `node`, named as that node names it. */
export interface Delivery {
  readonly node: Node;
  readonly action: Action;
  readonly task: Task;
  /** It is dropped if this node has gone by its turn. The default is `node`. */
  readonly from?: Node;
  /** Present when an effect sent it. */
  readonly origin?: Origin;
  readonly sender?: Job;
  /** It did not come from typed code, so its payload is checked against its schema. */
  readonly external?: boolean;
}

interface RootFeature {
  readonly name: string;
  readonly state: () => unknown;
}

/** One running store: takes each action through its route, its handlers and its effects. */
export class Runtime implements Owner {
  readonly root: Node;
  readonly container: Container;
  readonly runner = new EffectRunner(this);
  readonly queue = new ActionQueue(
    () => {
      this.runner.flush();
      notify(this);
    },
    () => this.complain('endless-chain'),
  );
  readonly changes: Changes = { touched: [], ended: [], flags: [] };
  readonly disposers = new Set<() => unknown>();
  /** So that an issue which is also thrown is not reported twice. */
  readonly reported = new WeakSet<Issue>();
  /** Disposed: sends are dropped. */
  closed = false;
  /** Reducers run, and effects do not: for replay and time travel. */
  inert = false;
  /** How many actions have been reduced. */
  count = 0;

  private readonly blueprint: Blueprint;
  private readonly routes = new Map<string, Route>();
  /** Absent until the plugins are attached. */
  private hooks: InternalHooks[] | undefined;
  private disposal: Promise<void> | undefined;
  private latestType: string | undefined;
  private reducing = false;

  constructor(
    readonly feature: RootFeature,
    readonly options: RuntimeOptions,
  ) {
    checks?.root(feature);
    this.blueprint = blueprintOf(feature);
    const { current, context } = ambient();
    this.container = createContainer(
      options.context ?? current?.context ?? context ?? 'live',
      this,
      current,
    );
    // The store's overrides come last, so that a test can replace anything.
    for (const configure of this.blueprint.logic!.overrides) configure(this.container);
    options.dependencies?.(this.container);

    const { state = feature.state() } = options;
    const value = snapshot(typeof state === 'function' ? state(this.container) : state);
    if (!this.blueprint.accepts(value)) throw this.issue('invalid-state', 'state');
    this.root = new Node(this.changes, this.blueprint, value);
    this.root.container = this.container;
    const misshapen = this.changes.flags.find(({ code }) => code === 'invalid-state');
    if (misshapen) throw this.issue(misshapen.code, misshapen.detail);
  }

  /** Attaches the plugins. The first action does so too, and it undoes a `dispose`. */
  open(): void {
    this.closed = false;
    this.disposal = undefined;
    if (this.hooks) return;
    const { root } = this;
    const hooks: InternalHooks[] = (this.hooks = []);
    const host = {
      runtime: this,
      name: this.feature.name,
      deps: this.container,
      get state() {
        return root.read();
      },
      dispatch: (action: Action) => this.dispatch(root, action, true),
    };
    // What one plugin dispatches as it attaches waits until the others can hear it.
    this.queue.hold(() => {
      for (const plugin of this.options.plugins ?? [])
        hooks.push(plugin.attach(host as never) ?? {});
      this.reportFlags();
    });
  }

  /** A send from outside any effect. */
  dispatch(node: Node, action: Action, external?: boolean): Task {
    const task = new Task(this, node);
    this.send({ node, action, task, external });
    return task;
  }

  send(delivery: Delivery): void {
    const { node, from = node, action: given, task, origin, sender } = delivery;
    if (this.closed || !from.alive) return;
    if (!this.hooks) this.open();
    if (
      typeof given !== 'object' ||
      typeof given?.type !== 'string' ||
      !Array.isArray(given.ids ?? [])
    ) {
      return this.complain(
        'invalid-action',
        typeof given === 'function' ? 'a function' : `a value of type ${typeof given}`,
      );
    }
    if (this.reducing) this.complain('send-in-reducer', given.type);
    const action = makeAction(given.type, snapshot(given.payload), given.ids);
    const callerWaits = !origin && !this.queue.busy;

    task.pending++;
    this.queue.add((dropped) => {
      try {
        if (!dropped && !this.closed && from.alive && !sender?.cancelled)
          this.process(delivery, action);
      } catch (error) {
        if (callerWaits) throw error;
        if (!this.reported.has(error as Issue)) this.complain('reducer-threw', error);
      } finally {
        task.release();
      }
    });
  }

  /** Sends the action that closes the optional or stack entry around `node`, if there is one. */
  dismiss(node: Node, task = new Task(this, node), origin?: Origin): boolean {
    const presented = node.presented();
    if (!presented) return !!this.hooks?.some((hooks) => hooks.dismissRoot?.());
    const holder = presented.parent!;
    const { closeAction, keyed } = holder.blueprint;
    const action = makeAction(closeAction!, keyed ? presented.key : undefined);
    this.send({ node: holder, from: node, action, task, origin });
    return true;
  }

  /** Puts another state in place with no action, for time travel. Running effects are cancelled. */
  replace(state: unknown): void {
    this.queue.add(() => {
      const { root, changes } = this;
      this.runner.cancelWithin(root);
      if (root.read() !== state) root.update(snapshot(state));
      changes.ended.length = changes.flags.length = 0;
    });
  }

  dispose(): Promise<void> {
    if (this.closed) return this.disposal ?? Promise.resolve();
    this.closed = true;
    this.runner.cancelWithin(this.root);
    const finish = async (work: () => unknown): Promise<void> => {
      try {
        await work();
      } catch (error) {
        this.complain('plugin-threw', error);
      }
    };
    const { hooks = [] } = this;
    const endings = [...this.disposers, ...hooks.map((each) => () => each.onDispose?.())].map(
      finish,
    );
    this.hooks = undefined;
    return (this.disposal = Promise.all(endings).then(() => {}));
  }

  /** The dependencies for a node's handlers or, with a job, for that effect. */
  depsOf(node: Node, job?: Job): Dependencies {
    let deps: Dependencies = this.containerOf(node);
    for (const hooks of this.hooks ?? []) if (hooks.wrapDeps) deps = hooks.wrapDeps(deps, job);
    return deps;
  }

  issue(code: IssueCode, detail?: unknown): Issue {
    return issue(code, this.feature.name, this.latestType, detail);
  }

  complain(code: IssueCode, detail?: unknown): void {
    this.report(this.issue(code, detail));
  }

  report(problem: Issue): void {
    this.reported.add(problem);
    for (const listener of [
      ...(this.hooks ?? []),
      this.options.onIssue ? this.options : { onIssue: reportByDefault },
    ]) {
      try {
        listener.onIssue?.(problem);
      } catch (error) {
        // Reporting it would come straight back here.
        console.error(error);
      }
    }
  }

  /** Calls each plugin. One that throws is reported, and the rest still hear. */
  tell(call: (hooks: InternalHooks) => void): void {
    for (const hooks of this.hooks ?? []) {
      try {
        call(hooks);
      } catch (error) {
        this.complain('plugin-threw', error);
      }
    }
  }

  private process({ node, task, origin, sender, external = false }: Delivery, local: Action): void {
    const cause = origin?.number;
    const { runner } = this;
    const hooks = this.hooks!;
    const type = (this.latestType = node.prefix + local.type);
    let route = this.routes.get(type);
    if (!route && (route = findRoute(this.blueprint, type))) this.routes.set(type, route);
    if (!route || route.stops.length <= node.depth) {
      return this.complain('unknown-action', checks?.nearestAction(this.blueprint, type));
    }
    const fault = route.rule.fault?.(local.payload, external);
    if (fault !== undefined) return this.complain('invalid-payload', fault);
    const target = locate(node, route, local);
    if (typeof target === 'string') return this.complain('missing-child', target);

    const action = makeAction(type, local.payload, target.ids());
    if (hooks.length && hooks.some((each) => each.admit?.(action) === false)) return;
    const number = ++this.count;
    let outcome: Outcome;
    this.reducing = true;
    try {
      outcome = reduce(target, route, action, this);
      this.reducing = false;
    } catch (error) {
      this.reducing = false;
      checks?.explainFrozen(error);
      this.tell((each) =>
        each.onThrow?.({ action, number, cause, task, sender, outcome: undefined }, error),
      );
      throw error;
    }

    commit(outcome);
    if (hooks.length) {
      const event = { action, number, cause, task, sender, outcome };
      this.tell((each) => each.onAction?.(event));
    }
    this.reportFlags();
    const { ended } = this.changes;
    if (ended.length) for (const gone of ended.splice(0)) runner.cancelWithin(gone);
    if (this.inert) return;
    for (const { node, state, effect } of outcome.effects)
      runner.start(effect, { node, state, task, action, number });
    runner.flush();
  }

  /** Reports what the nodes noticed, now that the tree is whole again. */
  reportFlags(): void {
    const { flags } = this.changes;
    if (flags.length) for (const { code, detail } of flags.splice(0)) this.complain(code, detail);
  }

  private containerOf(node: Node): Container {
    if (node.container) return node.container;
    let container = this.containerOf(node.parent!);
    const overrides = node.blueprint.logic?.overrides;
    if (overrides?.length) {
      container = createContainer(container.context, this, container, true);
      for (const configure of overrides) configure(container);
    }
    return (node.container = container);
  }
}

/** The runtime behind a store, or behind a plugin's host. */
export function runtimeOf(storeOrHost: object): Runtime {
  return (storeOrHost as { runtime: Runtime }).runtime;
}
