import { kindOf, same, sharedHead, unsharedPositions } from '@detent/core/internal';
import { field, type Fields, isVisible, type Place, shapeOf } from './field';

export const isData = (value: unknown): value is Fields =>
  Array.isArray(value) || kindOf(value) === 'Object';

/** Whether two values differ in private keys at most. */
export function looksAlike(before: unknown, [value, node]: Place): boolean {
  if (Object.is(before, value)) return true;
  if (!node || !isData(before) || !isData(value)) return false;
  if (!same(shapeOf(before, node), shapeOf(value, node))) return false;
  const isAlikeAt = (key: string | number): boolean =>
    before[key] === value[key] ||
    !isVisible(key, node) ||
    looksAlike(before[key], field(value, node, key));
  if (!Array.isArray(value)) return Object.keys(value).every(isAlikeAt);
  // The first row that was edited mostly settles it, and is known with no search.
  return (
    isAlikeAt(sharedHead(before as never, value)) &&
    unsharedPositions(value, before as never).every(isAlikeAt)
  );
}
