import { type Action, type Id, makeAction, NO_IDS } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Effect } from '../effect/effect';
import { effectFault } from '../effect/effect-fault';
import type { Handler } from '../feature/blueprint';
import { creatorsOf } from '../feature/creators';
import type { Route } from '../feature/route';
import { issue } from '../issue/issue';
import { edit } from '../value/edit';
import { same } from '../value/same';
import { closedBy, withoutChild } from './closing';
import type { Node } from './node';

/** A node's next value. `moved` is its child, if that child has given itself the id `key`. */
export interface Edit {
  readonly node: Node;
  /** Its value before the action. */
  readonly before: unknown;
  readonly value: unknown;
  readonly moved?: Node;
  readonly key?: Id;
}

/** An effect, with the node and the state of the handler that returned it. */
export interface Returned {
  readonly node: Node;
  readonly state: unknown;
  readonly effect: Effect;
}

export interface Outcome {
  /** From the inside out. */
  readonly edits: Edit[];
  readonly effects: Returned[];
}

export interface DependencySource {
  depsOf(node: Node): Dependencies;
}

/**
 * Runs an action's handlers from its owner outwards, as far as any has work to do. It changes
 * nothing, which is what makes an action all or nothing: `commit` applies the outcome.
 */
export function reduce(
  target: Node,
  route: Route,
  action: Action,
  source: DependencySource,
): Outcome {
  const { stops, rule } = route;
  const { payload } = action;
  const outcome: Outcome = { edits: [], effects: [] };
  let { top } = route;
  let ids = NO_IDS;
  let closing = rule.closes ? closedBy(target, payload) : undefined;
  let child: Node | undefined;
  let value: unknown;

  const change = (node: Node, next: unknown): void => {
    if (next !== value) outcome.edits.push({ node, before: node.value, value: (value = next) });
  };
  const run = (node: Node, handler: Handler, argument: unknown): void => {
    const context = { actions: creatorsOf(node.blueprint), ids, deps: source.depsOf(node) };
    let effect: Effect | undefined;
    const next = edit(value, (draft) => {
      const returned = handler(draft, argument, context);
      // Other values are let through, for the sake of `(state) => state.count++` in JavaScript.
      if (Object(returned) !== returned) return;
      effect = returned as Effect;
      const fault = effectFault(effect);
      if (fault) throw issue('invalid-effect', node.blueprint.logic!.name, action.type, fault);
    });
    change(node, next);
    if (effect) outcome.effects.push({ node, state: value, effect });
  };

  let node: Node | undefined = target;
  for (; node && node.depth >= top; child = node, node = node.parent) {
    const { blueprint } = node;
    const before = node.read();
    const childValue = value;
    value = before;

    if (child) {
      const key = blueprint.keyOf ? blueprint.keyOf(childValue) : child.key;
      if (blueprint.keyed) ids = [key, ...ids];
      if (childValue !== child.value) {
        value = blueprint.put(before, [{ key: child.key, value: childValue }], node.index);
        const moved = key === child.key ? undefined : child;
        outcome.edits.push({ node, before, value, moved, key });
      }
    } else if (rule.write) {
      change(node, rule.write(before, payload));
    }

    if (!blueprint.logic) continue;
    const { handler, type } = stops[node.depth]!;
    if (handler) run(node, handler, payload);
    if (closing) {
      change(node, withoutChild(node, value, closing, !!target.blueprint.keyed));
      closing = undefined;
    }
    for (const { select, handler } of blueprint.logic.hooks) {
      if (!select) {
        run(node, handler, makeAction(type, payload, ids));
      } else if (value !== before) {
        const selection = select(value);
        if (!same(select(before), selection)) run(node, handler, selection);
      }
    }
    // A list that holds this feature must file it under its new id now, not when it is next read.
    if (value !== before && !blueprint.same(before, value)) top = 0;
  }
  return outcome;
}

export function commit({ edits }: Outcome): void {
  for (const { node, value, moved, key } of edits) {
    if (moved) node.rekey(moved, key!);
    node.update(value);
  }
  // Each level up to the last has an edit of its own.
  if (edits.length) edits[edits.length - 1]!.node.markAncestors();
}
