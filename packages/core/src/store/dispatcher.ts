import { type Action, makeAction, NO_IDS } from '../effect/action';
import { own } from '../feature/blueprint';
import { checks } from '../feature/checks';
import { findRoute, type Route } from '../feature/route';
import { standInsFor } from '../feature/sharing';
import { snapshot } from '../value/snapshot';
import { holderOf } from './holder';
import type { Job, Origin } from './job';
import { locate } from './locate';
import type { Node } from './node';
import type { ReducedEvent } from './plugin';
import { Reduction } from './reduction';
import type { Runtime } from './runtime';
import type { Task } from './task';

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
  /** A user sent it to a shared feature. */
  readonly outlivesSender?: boolean;
}

/** What the plugins are given. Only core looks at `reduction`. */
export interface StoreEvent extends ReducedEvent {
  readonly reduction: Reduction;
}

/** Takes each action through the queue, its handlers and its effects. */
export class Dispatcher {
  private readonly routes = new Map<string, Route>();
  private isReducing = false;
  private reduced = 0;
  private typeInHand: string | undefined;

  constructor(private readonly runtime: Runtime) {}

  /** How many actions have been reduced. */
  get count(): number {
    return this.reduced;
  }

  /** The type of the action in hand, or of the last one, for messages. */
  get latestType(): string | undefined {
    return this.typeInHand;
  }

  deliver(delivery: Delivery): void {
    const { runtime } = this;
    const { node, from = node, action, task, origin, sender } = delivery;
    if (runtime.closed || !from.alive) return;
    runtime.attachPlugins();
    if (!isAction(action)) return runtime.complain('invalid-action', describeType(action));
    const holder = this.holderFor(delivery);
    if (holder) {
      // From here on it is the holder's, and is delivered whatever becomes of its sender.
      const { external } = delivery;
      return this.deliver({ node: holder, action, task, origin, external, outlivesSender: true });
    }
    if (this.isReducing) runtime.complain('send-in-reducer', action.type);
    const frozen: Action = {
      type: action.type,
      payload: snapshot(action.payload),
      ids: action.ids,
    };
    const callerWaits = !origin && !runtime.queue.busy;

    task.retain();
    runtime.queue.add((dropped) => {
      try {
        const isWanted = !dropped && !runtime.closed && from.alive && !sender?.cancelled;
        if (isWanted) this.address(delivery, frozen);
      } catch (error) {
        if (callerWaits) throw error;
        if (!runtime.hasReported(error)) runtime.complain('reducer-threw', error);
      } finally {
        task.release();
      }
    });
  }

  routeOf(type: string): Route | undefined {
    let route = this.routes.get(type);
    if (!route) {
      route = findRoute(this.runtime.top.blueprint, type);
      if (route) this.routes.set(type, route);
    }
    return route;
  }

  /** If the action is for a shared feature further up, the node that holds it. */
  private holderFor({ node, action, origin, external }: Delivery): Node | undefined {
    const { blueprint } = node;
    const uses = blueprint.logic?.uses;
    // A test or a log may also address what only the feature's descendants use.
    const reachesAll =
      node.parent && blueprint.logic && !origin && (external || node === this.runtime.root);
    if (!uses && !reachesAll) return undefined;
    const name = action.type.split('.')[0]!;
    if (own(blueprint.actions, name) ?? own(blueprint.branches, name)) return undefined;
    return own(reachesAll ? standInsFor(blueprint) : uses, name) && holderOf(node, name);
  }

  /** Finds the action's owner and applies it there; or reports why it has none. */
  private address(delivery: Delivery, local: Action): void {
    const { runtime } = this;
    const { node, external = false } = delivery;
    const type = node.prefix + local.type;
    this.typeInHand = type;
    const route = this.routeOf(type);
    if (route?.stops[node.depth]?.blueprint !== node.blueprint) {
      const hint = checks?.unknownActionHint(runtime.top.blueprint, type, !!delivery.origin);
      return runtime.complain('unknown-action', hint);
    }
    const fault = route.rule.fault?.(local.payload, external);
    if (fault !== undefined) return runtime.complain('invalid-payload', fault);
    const target = locate(node, route, local);
    if (typeof target === 'string') return runtime.complain('missing-child', target);

    // The route's copy of the type, so that a long log holds one string and not one for each action.
    const action = makeAction(route.stops[0]!.type, local.payload, target.ids());
    if (runtime.plugins.admit(action)) this.apply(delivery, action, route, target);
  }

  private apply(delivery: Delivery, action: Action, route: Route, target: Node): void {
    const { task, origin, outlivesSender = origin?.outlivesSender } = delivery;
    const { runtime } = this;
    const { runner, plugins } = runtime;
    this.reduced++;
    const number = this.reduced;
    const reduction = new Reduction(action, runtime);
    const event: StoreEvent = { action, number, cause: origin?.number, origin, task, reduction };

    try {
      this.reduce(reduction, route, target);
    } catch (error) {
      checks?.explainFrozen(error);
      plugins.tell((hooks) => hooks.onThrow?.(event, error));
      throw error;
    }
    reduction.commit();
    if (plugins.all.length) plugins.tell((hooks) => hooks.onAction?.(event));
    runtime.actOnChanges();
    if (!runtime.runsEffects) return;
    for (const { node, state, shared, effect } of reduction.effects) {
      runner.start(effect, { node, state, shared, task, action, number, outlivesSender });
    }
    runner.flush();
    runtime.checkSubscriptions();
  }

  private reduce(reduction: Reduction, route: Route, target: Node): void {
    this.isReducing = true;
    try {
      reduction.climb(route, target);
    } finally {
      this.isReducing = false;
    }
  }
}

function isAction(given: Action): boolean {
  return (
    typeof given === 'object' &&
    typeof given?.type === 'string' &&
    Array.isArray(given.ids ?? NO_IDS)
  );
}

function describeType(value: unknown): string {
  return typeof value === 'function' ? 'a function' : `a value of type ${typeof value}`;
}
