// React Native's AbortSignal has neither `reason` nor `throwIfAborted`, and Jest 29's jsdom lacks
// the second. Nothing else in Detent touches either.

export function abortError(message: string): Error {
  return Object.assign(new Error(message), { name: 'AbortError' });
}

/** Aborts, and sees to it that the signal's listeners find the reason. */
export function abortWith(controller: AbortController, reason: Error): void {
  if (!('reason' in controller.signal)) Object.assign(controller.signal, { reason });
  controller.abort(reason);
}

/** What a wait rejects with when this signal has aborted. */
export function abortReason(signal: AbortSignal): unknown {
  return 'reason' in signal ? signal.reason : abortError('Aborted');
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortReason(signal);
}
