import { usingDependencies } from '../dependency/ambient';
import { NO_IDS } from '../effect/action';
import { Effect } from '../effect/effect';
import { checkedEffect } from '../effect/effect-fault';
import type { SubscriptionRule } from '../feature/blueprint';
import { checks } from '../feature/checks';
import { creatorsOf } from '../feature/creators';
import { withLazyFields } from '../value/lazy-fields';
import { same } from '../value/same';
import { snapshot } from '../value/snapshot';
import { sharedOf, usedNode } from './holder';
import type { Origin } from './job';
import type { Node } from './node';
import type { Runtime } from './runtime';
import { Task } from './task';

/** Stands in messages where other effects have the action that returned them. */
const CAUSE = { type: 'subscription' };

/** One `.subscription(...)` of one feature instance. */
export class Subscription {
  /** `undefined` while it is off. */
  private key: unknown;
  private task: Task | undefined;
  /** The shared features that the selector read last time. */
  private readonly sources = new Set<Node>();

  constructor(
    readonly node: Node,
    private readonly rule: SubscriptionRule,
    /** The store's subscriptions whose keys have yet to be checked. */
    private readonly due: Set<Subscription>,
  ) {
    node.watch(this);
    due.add(this);
  }

  /** Its place in the order of the tree. */
  get position(): number[] {
    const { subscriptions } = this.node.blueprint.logic!;
    // Below 0, so that a feature's own come before its children's.
    return [...this.node.position(), subscriptions.indexOf(this.rule) - subscriptions.length];
  }

  /** Something that its key depends on has changed, or has gone. */
  wake(): void {
    if (this.node.alive) this.due.add(this);
    else this.retire();
  }

  /** Its key is not to be checked again. */
  retire(): void {
    this.due.delete(this);
    this.forgetSources();
  }

  /** Selects the key again, and returns true if it is another. */
  updateKey(runtime: Runtime): boolean {
    let key: unknown;
    try {
      key = this.select();
      if (checks && !same(key, this.select())) {
        key = undefined;
        runtime.complainOfEffect('unstable-key', { node: this.node, action: CAUSE });
      }
    } catch (error) {
      runtime.complainOfEffect('subscription-threw', { node: this.node, action: CAUSE }, error);
    }
    if (same(key, this.key)) return false;
    this.key = key;
    return true;
  }

  /** The effects of the actions that it sent are their handlers', and go on. */
  stop(): void {
    this.task?.cancelWhere(({ origin }) => origin.isSubscription);
  }

  start(runtime: Runtime): void {
    const { node, key } = this;
    if (key === undefined) return;
    this.task = new Task(runtime, node);
    const origin: Origin = {
      node,
      task: this.task,
      state: node.read(),
      shared: sharedOf(node),
      action: CAUSE,
      number: runtime.dispatcher.count,
      isSubscription: true,
    };
    runtime.runner.start(this.effectFor(runtime, origin), origin, () => {
      if (runtime.runsSubscriptions) return;
      // It was stopped by time travel or by `dispose`, and is to start again if the store does.
      this.key = undefined;
      this.wake();
    });
  }

  private effectFor(runtime: Runtime, origin: Origin): Effect {
    const { node, shared } = origin;
    try {
      // Not as a handler's, which a recorder would log with the next action.
      const deps = runtime.depsOf(node, { origin });
      const context = { actions: creatorsOf(node.blueprint), ids: NO_IDS, deps, shared };
      const returned = usingDependencies(deps, () => this.rule.start(this.key, context));
      return checkedEffect(returned, node.feature.logic!.name, CAUSE.type) ?? Effect.none;
    } catch (error) {
      runtime.complainOfEffect('subscription-threw', origin, error);
      return Effect.none;
    }
  }

  private select(): unknown {
    const { node } = this;
    this.forgetSources();
    const shared = withLazyFields({}, Object.keys(node.blueprint.logic!.uses ?? {}), (name) => {
      const source = usedNode(node, name)!;
      this.sources.add(source);
      source.watch(this);
      return source.readLazily();
    });
    const key = snapshot(this.rule.select(node.readLazily(), shared));
    return key === null || key === false ? undefined : key;
  }

  private forgetSources(): void {
    for (const source of this.sources) source.unwatch(this);
    this.sources.clear();
  }
}

/** Stops and starts those whose keys have changed. The queue must be held. */
export function checkSubscriptions(runtime: Runtime, due: Set<Subscription>): void {
  const waiting = [...due];
  due.clear();
  const changed = waiting
    .filter((subscription) => subscription.updateKey(runtime))
    .map((subscription) => ({ subscription, position: subscription.position }))
    .sort((a, b) => comparePositions(a.position, b.position));
  for (const { subscription } of changed) subscription.stop();
  for (const { subscription } of changed) subscription.start(runtime);
}

function comparePositions(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((step, depth) => step !== b[depth]);
  return a[at]! - b[at]!;
}
