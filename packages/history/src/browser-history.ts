import { builtIn } from '@detent/core/internal';
import { memoryHistory } from './memory-history';
import { windowHistory } from './window-history';

/** The address bar and its back and forward list, as a dependency. URLs have no origin. */
export interface BrowserHistory {
  /** The entry that is showing. `data` is what it was written with, if Detent wrote it. */
  current(): { readonly url: string; readonly data: unknown };
  /** Adds an entry after the current one, and drops those that were ahead. */
  push(url: string, data?: unknown): void;
  replace(url: string, data?: unknown): void;
  /** Moves back (below 0) or forward. Listeners hear when that is over, even if nothing moved. */
  go(steps: number): void;
  /** Calls the listener after each move, but not after `push` or `replace`. Returns the way to stop. */
  listen(listener: () => void): () => void;
}

/** `window.history` in a page; a `memoryHistory()` in tests, in previews and where there is no page. */
export const BrowserHistory = /* @__PURE__ */ builtIn<BrowserHistory>('BrowserHistory', {
  live: () => (typeof history === 'undefined' ? memoryHistory() : windowHistory()),
  preview: () => memoryHistory(),
  test: () => memoryHistory(),
});
