import type { BrowserHistory } from './browser-history';

/** A history that is only an array. Its moves are over by the time that they return. */
export interface MemoryHistory extends BrowserHistory {
  /** What the address bar would show. */
  readonly url: string;
  /** The URL of every entry, oldest first, including those ahead of the current one. */
  readonly entries: readonly string[];
  /** The browser's Back button. */
  back(): void;
  /** The browser's Forward button. */
  forward(): void;
  /** The user goes to a URL without leaving the page, as with a link to a `#fragment`. */
  visit(url: string): void;
}

/**
 * A history for tests, previews and servers, which starts at `url`.
 *
 *     dependencies: (d) => d.set(BrowserHistory, memoryHistory('/books/7'))
 */
export function memoryHistory(url = '/'): MemoryHistory {
  const entries: { url: string; data: unknown }[] = [{ url, data: undefined }];
  const listeners = new Set<() => void>();
  let at = 0;

  function push(url: string, data?: unknown): void {
    entries.splice(++at, Infinity, { url, data });
  }

  function go(steps: number): void {
    if (entries[at + steps]) at += steps;
    for (const listener of [...listeners]) listener();
  }

  return {
    get url() {
      return entries[at]!.url;
    },
    get entries() {
      return entries.map((entry) => entry.url);
    },
    current: () => entries[at]!,
    push,
    replace: (url, data) => void (entries[at] = { url, data }),
    go,
    back: () => go(-1),
    forward: () => go(1),
    visit(url) {
      push(url);
      go(0);
    },
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
