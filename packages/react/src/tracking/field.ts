import type { Id } from '@detent/core/effect/action';
import { ONLY } from '@detent/core/feature/blueprint';
import type { Node } from '@detent/core/store/node';

export type Fields = Record<PropertyKey, unknown>;

/** A value, and the node that it belongs to if it holds children or is a child. */
export type Place = readonly [value: unknown, node?: Node];

/** A node's value, in which only the children may be out of date. */
export function placeOf(node: Node): Place {
  const { inner, keyed, close } = node.blueprint;
  const held = inner && !keyed && node.child(ONLY);
  // A stack's entries have no nodes of their own to ask, so a stack is assembled.
  return held ? placeOf(held) : [close ? node.read() : node.value, node];
}

export function isVisible(key: PropertyKey, node: Node | undefined): boolean {
  return !node?.blueprint.logic?.privateKeys.includes(key as string);
}

/** One field as a view sees it. A child comes from its node, so that nothing is assembled. */
export function field(holder: Fields, node: Node | undefined, key: PropertyKey): Place {
  const value = isVisible(key, node) ? holder[key] : undefined;
  if (!node || typeof value !== 'object' || !value) return [value];
  const { logic, keyOf, close } = node.blueprint;
  // A feature names its children, a list goes by ids, and a case or a stack entry has a `state`.
  const name = logic ? key : keyOf ? keyOf(value) : key === 'state' && (holder.case ?? holder.id);
  const child = node.child(name as Id);
  return child ? placeOf(child) : [value, close && node];
}

/** What `in` and `Object.keys` can tell of an object. */
export function shapeOf(value: object, node: Node | undefined): number | string[] {
  return Array.isArray(value)
    ? value.length
    : Object.keys(value).filter((key) => isVisible(key, node));
}
