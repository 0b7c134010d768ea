import { UsageError } from '../usage-error';

export type Check = (state: unknown) => unknown;

export function isCheck(value: unknown): value is Check {
  return typeof value === 'function';
}

/** A check returns false or throws where the bug shows. */
export function failsCheck(check: Check, state: unknown): boolean {
  let result: unknown;
  try {
    result = check(state);
  } catch {
    return true;
  }
  if (result instanceof Promise) {
    throw new UsageError('The check returned a promise. It must be synchronous.');
  }
  return result === false;
}
