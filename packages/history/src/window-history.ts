import type { BrowserHistory } from './browser-history';
import { currentEntry, isRefusing, tryToGo, tryToWrite, type Write } from './session-history';

// A browser forgets its oldest entries, and ignores a move to one without any event.
const LONGEST_MOVE_MS = 1000;
const RETRY_MS = 250;

/** The page's history. What the browser refuses for now is kept, and done in order once it will. */
export function windowHistory(): BrowserHistory {
  const listeners = new Set<() => void>();
  const refused: Write[] = [];
  /** The steps of a move that waits behind those writes, or was itself refused. */
  let heldMove: number | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let overdue: ReturnType<typeof setTimeout> | undefined;

  function write(next: Write): void {
    const last = refused.at(-1);
    if (!last && tryToWrite(next)) return;
    if (last && next.method === 'replace') refused.splice(-1, 1, { ...next, method: last.method });
    else refused.push(next);
    retrySoon();
  }

  function go(steps: number): void {
    clearTimeout(overdue);
    if (refused.length) return hold(steps);
    overdue = setTimeout(() => (isRefusing() ? hold(steps) : moved()), LONGEST_MOVE_MS);
    tryToGo(steps);
  }

  function hold(steps: number): void {
    heldMove = (heldMove ?? 0) + steps;
    retrySoon();
  }

  function retrySoon(): void {
    retry ??= setTimeout(catchUp, RETRY_MS);
  }

  function catchUp(): void {
    retry = undefined;
    if (isRefusing()) return retrySoon();
    const steps = heldMove;
    heldMove = undefined;
    for (const next of refused.splice(0)) write(next);
    if (steps !== undefined) go(steps);
  }

  function dropWhatWaits(): void {
    clearTimeout(overdue);
    clearTimeout(retry);
    retry = heldMove = undefined;
    refused.length = 0;
  }

  function moved(): void {
    // It was meant for the entry that has been left.
    dropWhatWaits();
    for (const listener of [...listeners]) listener();
  }

  return {
    current() {
      const { url, data } = refused.at(-1) ?? currentEntry();
      return { url, data };
    },
    push: (url, data) => write({ method: 'push', url, data }),
    replace: (url, data) => write({ method: 'replace', url, data }),
    go,
    listen(listener) {
      listeners.add(listener);
      window.addEventListener('popstate', moved);
      return () => {
        listeners.delete(listener);
        if (listeners.size) return;
        window.removeEventListener('popstate', moved);
        dropWhatWaits();
      };
    },
  };
}
