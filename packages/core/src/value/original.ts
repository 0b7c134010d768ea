import { isDraft, original } from 'immer';

/** What a value is known by: a draft stands for the frozen value that it was made from. */
export function originalOf(value: unknown): unknown {
  return isDraft(value) ? original(value) : value;
}
