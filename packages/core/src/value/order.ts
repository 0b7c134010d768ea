import { canonical, type Canonical, isObject } from './canonical';
import { customEqual } from './custom';
import { equal } from './equal';

const keysOf = ({ kind, items, fields }: Canonical): unknown[] => [
  ...fields.keys(),
  ...(kind === 'set' ? Array.from(items) : []),
  ...(kind === 'map' ? Array.from(items, (entry) => (entry as unknown[])[0]) : []),
];

/** Whether two equal values also have their keys and members in the same order, which `equal` ignores. */
export function sameOrder(first: unknown, second: unknown): boolean {
  const seen = new Set<object>();
  const pending = [[first, second]];
  for (const [a, b] of pending) {
    if (a === b || !isObject(a) || !isObject(b) || seen.has(a)) continue;
    seen.add(a);
    // A class with its own equality says what counts.
    if (customEqual in a) continue;
    const [left, right] = [canonical(a), canonical(b)];
    if (!equal(keysOf(left), keysOf(right))) return false;
    for (const [key, field] of left.fields) pending.push([field, right.fields.get(key)]);
    if (left.kind === 'binary') continue;
    for (let at = 0; at < left.items.length; at++) pending.push([left.items[at], right.items[at]]);
  }
  return true;
}
