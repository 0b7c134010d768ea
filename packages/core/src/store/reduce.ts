import { type Action, type Id, makeAction } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Effect } from '../effect/effect';
import { effectFault } from '../effect/effect-fault';
import { type Handler, ONLY } from '../feature/blueprint';
import { creatorsOf } from '../feature/creators';
import type { Route } from '../feature/route';
import { issue } from '../issue/issue';
import { edit } from '../value/edit';
import { same } from '../value/same';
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

const NO_IDS: readonly Id[] = /* @__PURE__ */ Object.freeze([]);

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
    change(
      node,
      edit(value, (draft) => {
        const returned = handler(draft, argument, context);
        // Other values are let through, for the sake of `(state) => state.count++` in JavaScript.
        if (Object(returned) !== returned) return;
        effect = returned as Effect;
        const fault = effectFault(effect);
        if (fault) throw issue('invalid-effect', node.blueprint.logic!.name, action.type, fault);
      }),
    );
    if (effect) outcome.effects.push({ node, state: value, effect });
  };

  for (
    let node: Node | undefined = target;
    node && node.depth >= top;
    child = node, node = node.parent
  ) {
    const { blueprint } = node;
    const before = node.read();
    const childValue = value;
    value = before;

    if (child) {
      const key = blueprint.keyOf ? blueprint.keyOf(childValue) : child.key;
      if (blueprint.keyed) ids = [key, ...ids];
      if (childValue !== child.value) {
        value = blueprint.put(before, [{ key: child.key, value: childValue }], node.index);
        outcome.edits.push({
          node,
          before,
          value,
          moved: key === child.key ? undefined : child,
          key,
        });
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
  edits[edits.length - 1]?.node.markAncestors();
}

/** The child that a closing action removes: a holder's own, or the dialog that it came from. */
export function closedBy(target: Node, payload: unknown): Node | undefined {
  const { close, keyed } = target.blueprint;
  return close ? target.child(keyed ? (payload as Id) : ONLY) : target.presented();
}

/**
 * `value`, which is the parent's edit of `node`, with the descendant `closing` taken out. Another
 * identity that the parent put in its place stays, unless the action named that place `byKey`.
 */
function withoutChild(node: Node, value: unknown, closing: Node, byKey: boolean): unknown {
  const { blueprint } = node;
  if (!blueprint.accepts(value)) return value;

  let next = closing;
  while (next.parent !== node) next = next.parent!;
  const before = blueprint.get(value, next.key);
  if (next === closing) {
    const unreplaced =
      closing.blueprint.accepts(before) && closing.blueprint.same(closing.value, before);
    return byKey || unreplaced ? blueprint.close!(value, closing.key) : value;
  }
  const after = withoutChild(next, before, closing, byKey);
  return after === before ? value : blueprint.put(value, [{ key: next.key, value: after }]);
}
