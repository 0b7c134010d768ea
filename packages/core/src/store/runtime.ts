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
import { blueprintOf } from '../feature/blueprint';
import { checks } from '../feature/checks';
import type { Route } from '../feature/route';
import type { IssueCode } from '../issue/advice';
import { type Issue, issue } from '../issue/issue';
import { snapshot } from '../value/snapshot';
import { ActionQueue } from './action-queue';
import { deliver } from './delivery';
import { EffectRunner } from './effect-runner';
import type { Job, Origin } from './job';
import { type Changes, Node } from './node';
import type { InternalHooks, Plugin } from './plugin';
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

interface RootFeature {
  readonly name: string;
  readonly state: () => unknown;
}

/** One running store: its parts, its plugins, and its life from `open` to `dispose`. */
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
  readonly routes = new Map<string, Route>();
  /** Absent until the plugins are attached. */
  hooks: InternalHooks[] | undefined;
  /** The type of the action in hand, or of the last one, for messages. */
  latestType: string | undefined;
  reducing = false;
  private disposal: Promise<void> | undefined;

  constructor(
    readonly feature: RootFeature,
    readonly options: RuntimeOptions,
  ) {
    checks?.root(feature);
    const blueprint = blueprintOf(feature);
    const { current, context } = ambient();
    this.container = createContainer(
      options.context ?? current?.context ?? context ?? 'live',
      this,
      current,
    );
    // The store's overrides come last, so that a test can replace anything.
    for (const configure of blueprint.logic!.overrides) configure(this.container);
    options.dependencies?.(this.container);

    const { state = feature.state() } = options;
    const value = snapshot(typeof state === 'function' ? state(this.container) : state);
    if (!blueprint.accepts(value)) throw this.issue('invalid-state', 'state');
    this.root = new Node(this.changes, blueprint, value);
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
      for (const plugin of this.options.plugins ?? []) {
        hooks.push(plugin.attach(host as never) ?? {});
      }
      this.reportFlags();
    });
  }

  /** A send from outside any effect. */
  dispatch(node: Node, action: Action, external?: boolean): Task {
    const task = new Task(this, node);
    deliver(this, { node, action, task, external });
    return task;
  }

  /** Sends the action that closes the optional or stack entry around `node`, if there is one. */
  dismiss(node: Node, task = new Task(this, node), origin?: Origin): boolean {
    const presented = node.presented();
    if (!presented) return !!this.hooks?.some((hooks) => hooks.dismissRoot?.());
    const holder = presented.parent!;
    const { closeAction, keyed } = holder.blueprint;
    const action = makeAction(closeAction!, keyed ? presented.key : undefined);
    deliver(this, { node: holder, from: node, action, task, origin });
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
