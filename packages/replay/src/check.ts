import { describeThrown } from './log/log-error';

/** Returns false, or throws, at a state in which a bug shows. */
export type Check = (state: unknown) => unknown;

/** How a state fails a check, in words; nothing if it passes. */
export function failedCheck(check: Check, state: unknown): string | undefined {
  let result: unknown;
  try {
    result = check(state);
  } catch (error) {
    const { name, message } = describeThrown(error);
    return `the check throws ${name}: ${message}`;
  }
  if (result instanceof Promise) {
    result.catch(() => {});
    const error = new TypeError('The check returned a promise. It must be synchronous.');
    throw Object.assign(error, { code: 'check-not-synchronous' });
  }
  return result === false ? 'the check returns false' : undefined;
}
