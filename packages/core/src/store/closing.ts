import type { Id } from '../effect/action';
import { ONLY } from '../feature/blueprint';
import type { Node } from './node';

/** The child that a closing action removes: a holder's own, or the dialog that it came from. */
export function closedBy(target: Node, payload: unknown): Node | undefined {
  const { close, keyed } = target.blueprint;
  return close ? target.child(keyed ? (payload as Id) : ONLY) : target.presented();
}

/**
 * `value`, which is the parent's edit of `node`, with the descendant `closing` taken out. Another
 * identity that the parent put in its place stays, unless the action named that place `byKey`.
 */
export function withoutChild(node: Node, value: unknown, closing: Node, byKey: boolean): unknown {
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
