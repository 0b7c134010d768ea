import { isCancellation } from './cancellation';

/** How some work turned out, as data that an action can carry. */
export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: unknown };

/**
 * Turns a failure into a value. The effect's own cancellation is no failure, and passes through.
 *
 *     send(actions.responded(await attempt(() => api.load(signal))));
 */
export async function attempt<T>(work: () => T | PromiseLike<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (isCancellation(error)) throw error;
    return { ok: false, error };
  }
}
