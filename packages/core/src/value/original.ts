import { isDraft, original } from 'immer';

/** A tracking proxy answers this key with the value that it stands for. */
export const ORIGINAL: unique symbol = /* @__PURE__ */ Symbol.for('detent.original');

/** What a value is known by: a draft stands for the frozen value that it was made from. */
export function originalOf(value: unknown): unknown {
  return isDraft(value) ? original(value) : value;
}

/** Whether it is a draft whose handler has returned. Any other use of one throws. */
export function isDeadDraft(value: object): boolean {
  try {
    // This throws for a revoked proxy, and runs no trap of a live one.
    Array.isArray(value);
    if ((value instanceof Map || value instanceof Set) && isDraft(value)) value.has(value);
    return false;
  } catch {
    return true;
  }
}
