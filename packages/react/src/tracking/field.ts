import type { StoreView } from '@detent/core/internal';

export type Fields = Record<PropertyKey, unknown>;

/** A value, and the store's node for it if it holds children or is a child. */
export type Place = readonly [value: unknown, node?: StoreView];

export function isVisible(key: PropertyKey, node: StoreView | undefined): boolean {
  return !node?.hides(key);
}

/** One field as a view sees it. A child comes from its node, so that nothing is assembled. */
export function field(holder: Fields, node: StoreView | undefined, key: PropertyKey): Place {
  const value = isVisible(key, node) ? holder[key] : undefined;
  if (!node || typeof value !== 'object' || !value) return [value];
  const behind = node.behind(holder, key);
  return [behind && behind !== node ? behind.peek() : value, behind];
}

/** What `in` and `Object.keys` can tell of an object. */
export function shapeOf(value: object, node: StoreView | undefined): number | string[] {
  return Array.isArray(value)
    ? value.length
    : Object.keys(value).filter((key) => isVisible(key, node));
}
