import { events } from '@detent/core';
import { sameContents } from './contents';
import type { Format } from './format';
import { type SavedStateError, unreadable } from './saved-state-error';
import type { Saver } from './saver';
import type { Listener } from './slot';

/** Hears the changes that others make to a saver's key, until the signal aborts. */
export async function listen<T>(
  saver: Saver,
  format: Format<T>,
  signal: AbortSignal,
  onValue: (value: T | undefined) => void,
  onError: (error: SavedStateError) => unknown,
): Promise<void> {
  const { slot } = saver;
  const { storage, key } = slot;
  const listener: Listener = { seen: slot.known?.contents };
  // What changed between `load` and now is news. With no `load`, news starts here.
  let news = !!slot.known;

  function check(): void {
    const contents = storage.read(key);
    const changed = news && !sameContents(contents, listener.seen);
    listener.seen = contents;
    // The last write wins, and a save that is waiting here will be the last.
    if (!changed || saver.batch) return;
    slot.heard = undefined;
    const value = slot.parse(contents, format);
    slot.unwritten = undefined;
    slot.heard = { format, value, removes: contents === undefined };
    onValue(value);
  }

  const notices = events<void>((emit) => storage.watch?.(key, emit), signal);
  slot.listeners.add(listener);
  try {
    do {
      try {
        if (!signal.aborted) check();
      } catch (error) {
        await onError(unreadable(slot, error));
      }
      news = true;
    } while (!(await notices.next()).done);
  } finally {
    slot.listeners.delete(listener);
    slot.heard = undefined;
    await notices.return?.();
  }
}
