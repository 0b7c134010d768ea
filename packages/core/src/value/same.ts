import { isPlainObject } from './plain';

/**
 * Whether a selection is unchanged: the same value, or data rebuilt from the same parts. Unlike
 * `equal` it compares class instances by identity, which keeps it out of the way in a bundle.
 */
export function same(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  // The depth limit ends a cycle; "changed" is the safe answer.
  if (!a || !b || depth > 50) return false;
  const sameAt = (x: unknown, y: unknown): boolean => same(x, y, depth + 1);
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameAt(item, b[at]));
  }
  if (isPlainObject(a)) {
    const keys = Object.keys(a);
    return (
      isPlainObject(b) &&
      keys.length === Object.keys(b).length &&
      keys.every((key) => key in b && sameAt(a[key], b[key]))
    );
  }
  if (a.constructor !== b.constructor) return false;
  if (a instanceof Map || a instanceof Set) return sameAt([...a], [...(b as typeof a)]);
  return a instanceof Date && +a === +b;
}
