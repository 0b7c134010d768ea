import { kindOf, same, unsharedPositions } from '@detent/core/internal';
import { field, type Fields, isVisible, type Place, shapeOf } from './field';

export const isData = (value: unknown): value is Fields =>
  Array.isArray(value) || kindOf(value) === 'Object';

/** Whether two values differ in private keys at most. */
export function looksAlike(before: unknown, [value, node]: Place): boolean {
  if (Object.is(before, value)) return true;
  if (!node || !isData(before) || !isData(value)) return false;
  if (!same(shapeOf(before, node), shapeOf(value, node))) return false;
  const keys = Array.isArray(value)
    ? unsharedPositions(value, before as never)
    : Object.keys(value);
  return keys.every(
    (key) =>
      before[key] === value[key] ||
      !isVisible(key, node) ||
      looksAlike(before[key], field(value, node, key)),
  );
}
