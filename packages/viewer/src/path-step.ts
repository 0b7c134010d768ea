import { spellPath } from '@detent/codec/internal';
import type { Branch } from './page-data';

/** From a branch to one of its parts: `.title`, `[3]` or `.get("a")`. */
export function stepTo({ keys, isMap }: Omit<Branch, 'items'>, at: number): string {
  return isMap ? `.get(${keys![at]})` : spellPath(['', keys?.[at] ?? at]);
}
