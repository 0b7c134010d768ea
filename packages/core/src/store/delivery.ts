import { type Action, makeAction, NO_IDS } from '../effect/action';
import { checks } from '../feature/checks';
import { findRoute, type Route } from '../feature/route';
import type { Issue } from '../issue/issue';
import { snapshot } from '../value/snapshot';
import type { Job, Origin } from './job';
import { locate } from './locate';
import type { Node } from './node';
import { commit, type Outcome, reduce } from './reduce';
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
}

/** Takes an action through the queue, its handlers and its effects. */
export function deliver(runtime: Runtime, delivery: Delivery): void {
  const { node, from = node, action, task, origin, sender } = delivery;
  if (runtime.closed || !from.alive) return;
  if (!runtime.hooks) runtime.open();
  if (!isAction(action)) {
    return runtime.complain(
      'invalid-action',
      typeof action === 'function' ? 'a function' : `a value of type ${typeof action}`,
    );
  }
  if (runtime.reducing) runtime.complain('send-in-reducer', action.type);
  const local: Action = { type: action.type, payload: snapshot(action.payload), ids: action.ids };
  const callerWaits = !origin && !runtime.queue.busy;

  task.pending++;
  runtime.queue.add((dropped) => {
    try {
      if (dropped || runtime.closed || !from.alive || sender?.cancelled) return;
      address(runtime, delivery, local);
    } catch (error) {
      if (callerWaits) throw error;
      if (!runtime.reported.has(error as Issue)) runtime.complain('reducer-threw', error);
    } finally {
      task.release();
    }
  });
}

function isAction(given: Action): boolean {
  return (
    typeof given === 'object' &&
    typeof given?.type === 'string' &&
    Array.isArray(given.ids ?? NO_IDS)
  );
}

/** Finds the action's owner and applies it there; or reports why it has none. */
function address(runtime: Runtime, delivery: Delivery, local: Action): void {
  const { node, external = false } = delivery;
  const { routes, root } = runtime;
  const type = (runtime.latestType = node.prefix + local.type);
  let route = routes.get(type);
  if (!route && (route = findRoute(root.blueprint, type))) routes.set(type, route);
  if (!route || route.stops.length <= node.depth) {
    return runtime.complain('unknown-action', checks?.nearestAction(root.blueprint, type));
  }
  const fault = route.rule.fault?.(local.payload, external);
  if (fault !== undefined) return runtime.complain('invalid-payload', fault);
  const target = locate(node, route, local);
  if (typeof target === 'string') return runtime.complain('missing-child', target);

  // The route's copy of the type, so that a long log holds one string and not one for each action.
  apply(
    runtime,
    delivery,
    makeAction(route.stops[0]!.type, local.payload, target.ids()),
    route,
    target,
  );
}

function apply(
  runtime: Runtime,
  { task, origin, sender }: Delivery,
  action: Action,
  route: Route,
  target: Node,
): void {
  const { runner, changes } = runtime;
  const hooks = runtime.hooks!;
  for (const plugin of hooks) if (plugin.admit?.(action) === false) return;
  const number = ++runtime.count;
  const cause = origin?.number;

  let outcome: Outcome;
  runtime.reducing = true;
  try {
    outcome = reduce(target, route, action, runtime);
    runtime.reducing = false;
  } catch (error) {
    runtime.reducing = false;
    checks?.explainFrozen(error);
    const event = { action, number, cause, task, sender, outcome: undefined };
    runtime.tell((plugin) => plugin.onThrow?.(event, error));
    throw error;
  }

  commit(outcome);
  if (hooks.length) {
    const event = { action, number, cause, task, sender, outcome };
    runtime.tell((plugin) => plugin.onAction?.(event));
  }
  runtime.reportFlags();
  if (changes.ended.length) for (const gone of changes.ended.splice(0)) runner.cancelWithin(gone);
  if (runtime.inert) return;
  for (const { node, state, effect } of outcome.effects) {
    runner.start(effect, { node, state, task, action, number });
  }
  runner.flush();
}
