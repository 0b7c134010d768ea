import { isPlainObject, same } from '@detent/core/internal';

/**
 * Logs of format 1 exist whose `onChange` did not see the order of keys, a symbol key or a filled
 * hole as a change. Nothing marks them, so a replay tries this where it would otherwise diverge.
 */
export function laxlySame(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth > 50) return false;
  const sameAt = (x: unknown, y: unknown): boolean => laxlySame(x, y, depth + 1);
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameAt(item, b[at]));
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(a);
    return (
      keys.length === Object.keys(b).length &&
      keys.every((key) => key in b && sameAt(a[key], b[key]))
    );
  }
  const areCollections =
    (a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set);
  return areCollections ? sameAt([...a], [...b]) : same(a, b);
}
