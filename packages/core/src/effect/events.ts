import { ASYNC_ITERATOR } from '../platform/async-iterator';

/**
 * Turns a callback API into an async iterable. It subscribes at once, keeps values until they are
 * read, and unsubscribes when the signal aborts, the source ends or fails, or the loop is left.
 *
 *     for await (const key of events<string>((emit) => keyboard.listen(emit), signal)) ...
 */
export function events<T>(
  subscribe: (
    emit: (value: T) => void,
    end: () => void,
    fail: (error: unknown) => void,
  ) => (() => unknown) | void,
  signal?: AbortSignal,
): AsyncIterableIterator<T> {
  let buffer: T[] = [];
  let readAt = 0;
  let readers: (() => void)[] = [];
  let open = !signal?.aborted;
  let failure: { error: unknown } | undefined;
  let unsubscribe: (() => unknown) | void;

  function wake(): void {
    const waiting = readers;
    readers = [];
    for (const resume of waiting) resume();
  }

  function emit(value: T): void {
    if (!open) return;
    buffer.push(value);
    wake();
  }

  function end(): void {
    open = false;
    const stop = unsubscribe;
    unsubscribe = undefined;
    wake();
    if (typeof stop === 'function') stop();
  }

  function fail(error: unknown): void {
    if (open) failure = { error };
    end();
  }

  function abandon(): void {
    signal?.removeEventListener('abort', abandon);
    buffer = [];
    failure = undefined;
    end();
  }

  if (open) {
    unsubscribe = subscribe(emit, end, fail);
    signal?.addEventListener('abort', abandon);
    // The source may have ended, or the signal aborted, before there was a way to unsubscribe.
    if (signal?.aborted) abandon();
    else if (!open) end();
  }

  return {
    [ASYNC_ITERATOR]() {
      return this;
    },
    async next() {
      while (open && readAt >= buffer.length)
        await new Promise<void>((resume) => readers.push(resume));
      if (readAt < buffer.length) {
        const value = buffer[readAt++]!;
        // Dropping in halves keeps reading O(1), which `shift` is not on a long array.
        if (readAt * 2 >= buffer.length) [buffer, readAt] = [buffer.slice(readAt), 0];
        return { value, done: false };
      }
      const ending = failure;
      abandon();
      if (ending) throw ending.error;
      return { value: undefined, done: true };
    },
    async return() {
      abandon();
      return { value: undefined, done: true };
    },
  };
}
