import { ambient, reportByDefault, usingDependencies } from '../dependency/ambient';
import {
  type Container,
  createContainer,
  type Overrides,
  type Owner,
} from '../dependency/container';
import type { Context } from '../dependency/dependency';
import { type Action, makeAction } from '../effect/action';
import type { Dependencies } from '../effect/context';
import { MAIN, rootBlueprintOf } from '../feature/blueprint';
import { checks } from '../feature/checks';
import type { IssueCode } from '../issue/advice';
import { type Issue, issue } from '../issue/issue';
import { snapshot } from '../value/snapshot';
import { ActionQueue } from './action-queue';
import { Changes } from './changes';
import { Dispatcher } from './dispatcher';
import { EffectRunner } from './effect-runner';
import { standInHolder, withStandIns } from './holder';
import type { Origin } from './job';
import { Node } from './node';
import type { Plugin, RunningEffect } from './plugin';
import { Plugins } from './plugins';
import { checkSubscriptions } from './subscription';
import { Task } from './task';

/** `StoreOptions`, for any feature. */
export interface AnyStoreOptions {
  readonly state?: unknown;
  readonly serverState?: unknown;
  readonly shared?: object;
  /** For a replay alone: how `onChange` compares. */
  readonly isSameSelection?: (before: unknown, after: unknown) => boolean;
  readonly context?: Context;
  readonly dependencies?: (overrides: Overrides) => void;
  readonly plugins?: readonly Plugin<never>[];
  readonly onIssue?: (issue: Issue) => void;
}

/** What a store needs of its feature, besides the blueprint. */
export interface RootFeature {
  readonly name: string;
  readonly state: () => unknown;
}

/** One running store: its parts, and its life from `open` to `dispose`. */
export class Runtime implements Owner {
  /** The feature's own node. */
  readonly root: Node;
  /** The same, unless the store holds shared features beside it. */
  readonly top: Node;
  readonly container: Container;
  readonly dispatcher = new Dispatcher(this);
  readonly runner = new EffectRunner(this);
  readonly plugins = new Plugins((error) => this.complain('plugin-threw', error));
  readonly queue = new ActionQueue(
    () => this.settle(),
    () => this.complain('endless-chain'),
  );
  readonly disposers = new Set<() => unknown>();

  private readonly changes = new Changes();
  /** So that an issue which is also thrown is not reported twice. */
  private readonly reported = new WeakSet<Issue>();
  private readonly onSubscriberError = (error: unknown): void =>
    this.complain('subscriber-threw', error);
  private hasPlugins = false;
  private wasOpened = false;
  private isClosed = false;
  private isInert = false;
  private disposal: Promise<void> | undefined;

  constructor(
    readonly feature: RootFeature,
    readonly options: AnyStoreOptions,
  ) {
    checks?.root(feature);
    const blueprint = rootBlueprintOf(feature);
    checks?.sharing(blueprint, options.shared);
    const [needed] = Object.keys(blueprint.logic!.needs);
    if (needed && !options.shared) throw this.issue('missing-shared', needed);
    const { current, context } = ambient();
    this.container = createContainer(
      options.context ?? current?.context ?? context ?? 'live',
      this,
      current,
    );
    // The store's overrides come last, so that a test can replace anything.
    for (const configure of blueprint.logic!.overrides) configure(this.container);
    options.dependencies?.(this.container);

    const value = this.firstState();
    if (!blueprint.accepts(value)) throw this.issue('invalid-state', 'state');
    const outermost = needed ? standInHolder(blueprint) : blueprint;
    const whole = usingDependencies(this.container, () =>
      withStandIns(outermost, value, options.shared),
    );
    this.top = new Node(this.changes, outermost, whole);
    this.root = needed ? this.top.child(MAIN)! : this.top;
    this.top.container = this.container;
    this.root.container = this.container;
    const misshapen = this.changes.flags.find(({ code }) => code === 'invalid-state');
    if (misshapen) throw this.issue(misshapen.code, misshapen.detail);
  }

  /** Disposed: sends are dropped. */
  get closed(): boolean {
    return this.isClosed;
  }

  /** False in a replay and in time travel, where only reducers run. */
  get runsEffects(): boolean {
    return !this.isInert;
  }

  set runsEffects(runsEffects: boolean) {
    this.isInert = !runsEffects;
    this.checkSubscriptions();
  }

  get runsSubscriptions(): boolean {
    return this.wasOpened && !this.isClosed && !this.isInert;
  }

  firstState(): unknown {
    const { container, feature, options } = this;
    return usingDependencies(container, () => {
      const { state = feature.state() } = options;
      return snapshot(typeof state === 'function' ? state(container) : state);
    });
  }

  /** Starts the store's life. It also undoes a `dispose`. */
  open(): void {
    this.isClosed = false;
    this.disposal = undefined;
    this.attachPlugins();
    this.wasOpened = true;
    this.checkSubscriptions();
  }

  /** Starts and stops the subscriptions whose keys have changed. */
  checkSubscriptions(): void {
    const { due } = this.changes;
    if (due.size && this.runsSubscriptions) this.queue.hold(() => checkSubscriptions(this, due));
  }

  /** Does nothing if they are attached. An action may come before `open`, and they must hear it. */
  attachPlugins(): void {
    if (this.hasPlugins) return;
    this.hasPlugins = true;
    const { root } = this;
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
        this.plugins.add(plugin.attach(host as never) ?? {});
      }
      this.actOnChanges();
    });
  }

  /** A send from outside any effect. */
  dispatch(node: Node, action: Action, external?: boolean): Task {
    const task = new Task(this, node);
    this.dispatcher.deliver({ node, action, task, external });
    return task;
  }

  /** Sends the action that closes the optional or stack entry around `node`, if there is one. */
  dismiss(node: Node, origin?: Origin): boolean {
    const presented = node.presented();
    if (!presented) return this.plugins.all.some((hooks) => hooks.dismissRoot?.());
    const holder = presented.parent!;
    const { closeAction, keyed } = holder.blueprint;
    const action = makeAction(closeAction!, keyed ? presented.key : undefined);
    const task = origin?.task ?? new Task(this, node);
    this.dispatcher.deliver({ node: holder, from: node, action, task, origin });
    return true;
  }

  /** Puts another value in `top` with no action, for time travel. Running effects are cancelled. */
  replace(value: unknown): void {
    const { top, changes, runsEffects } = this;
    this.runsEffects = false;
    this.runner.cancelWithin(top);
    if (top.read() !== value) top.update(snapshot(value));
    // The state's faults were reported when it was new.
    changes.flags.length = 0;
    this.actOnChanges();
    this.runsEffects = runsEffects;
  }

  /** Reports what the nodes noticed, and cancels the effects of those that have gone. */
  actOnChanges(): void {
    const { flags, ended } = this.changes;
    if (flags.length) for (const { code, detail } of flags.splice(0)) this.complain(code, detail);
    if (ended.length) for (const gone of ended.splice(0)) this.runner.cancelWithin(gone);
  }

  dispose(): Promise<void> {
    if (this.isClosed) return this.disposal ?? Promise.resolve();
    this.isClosed = true;
    this.runner.cancelWithin(this.top);
    const finish = async (work: () => unknown): Promise<void> => {
      try {
        await work();
      } catch (error) {
        this.complain('plugin-threw', error);
      }
    };
    const pluginEndings = this.plugins.all.map((hooks) => () => hooks.onDispose?.());
    const endings = [...this.disposers, ...pluginEndings].map(finish);
    this.plugins.clear();
    this.hasPlugins = false;
    this.disposal = Promise.all(endings).then(() => {});
    return this.disposal;
  }

  /** The dependencies for a node's handlers, or for one of its effects. */
  depsOf(node: Node, effect?: RunningEffect): Dependencies {
    let deps: Dependencies = this.containerOf(node);
    for (const hooks of this.plugins.all) if (hooks.wrapDeps) deps = hooks.wrapDeps(deps, effect);
    return deps;
  }

  issue(code: IssueCode, detail?: unknown): Issue {
    return issue(code, this.feature.name, this.dispatcher.latestType, detail);
  }

  /** Reports an issue of the action in hand. */
  complain(code: IssueCode, detail?: unknown): void {
    this.report(this.issue(code, detail));
  }

  complainOfEffect(
    code: IssueCode,
    { node, action }: Pick<Origin, 'node' | 'action'>,
    detail?: unknown,
  ): Issue {
    const problem = issue(code, node.feature.logic!.name, action.type, detail);
    this.report(problem);
    return problem;
  }

  report(problem: Issue): void {
    this.reported.add(problem);
    const owner = this.options.onIssue ? this.options : { onIssue: reportByDefault };
    for (const listener of [...this.plugins.all, owner]) {
      try {
        listener.onIssue?.(problem);
      } catch (error) {
        // Reporting it would come straight back here.
        console.error(error);
      }
    }
  }

  hasReported(error: unknown): boolean {
    return this.reported.has(error as Issue);
  }

  /** Runs whenever the queue is empty. */
  private settle(): void {
    this.runner.flush();
    for (const node of this.changes.takeTouched()) node.notify(this.onSubscriberError);
  }

  private containerOf(node: Node): Container {
    if (node.container) return node.container;
    let container = this.containerOf(node.parent!);
    const overrides = node.blueprint.logic?.overrides;
    if (overrides?.length) {
      container = createContainer(container.context, this, container, true);
      for (const configure of overrides) configure(container);
    }
    node.container = container;
    return container;
  }
}

/** The runtime behind a store, or behind a plugin's host. */
export function runtimeOf(storeOrHost: object): Runtime {
  return (storeOrHost as { runtime: Runtime }).runtime;
}
