import { abortError, abortWith } from '../platform/abort';

let reason: Error | undefined;

/**
 * The reason with which the store aborts an effect's signal. It passes for the platform's own
 * AbortError, and the mark tells it apart from an abort that somebody else caused.
 */
function cancellation(): Error {
  // One serves all: capturing a stack for each would be most of the cost of cancelling.
  return (reason ??= Object.assign(abortError('The effect was cancelled.'), { code: 'cancelled' }));
}

export function abortAsCancelled(controller: AbortController): void {
  if (!controller.signal.aborted) abortWith(controller, cancellation());
}

/** Whether an effect's cancellation caused this error, itself or wrapped as Node's APIs wrap it. */
export function isCancellation(error: unknown): boolean {
  const { name, code, cause } = Object(error) as Record<string, unknown>;
  return name === 'AbortError' && (code === 'cancelled' || isCancellation(cause));
}
