import type { BrowserHistory } from './browser-history';

// A browser forgets its oldest entries, and ignores a move to one without any event.
const LONGEST_MOVE_MS = 1000;

export function windowHistory(): BrowserHistory {
  const listeners = new Set<() => void>();
  let overdue: ReturnType<typeof setTimeout> | undefined;

  function moved(): void {
    clearTimeout(overdue);
    for (const listener of [...listeners]) listener();
  }

  // The origin is spelled out, because a path that starts with `//` would be taken for a host.
  const absolute = (url: string): string => `${location.protocol}//${location.host}${url}`;

  return {
    current: () => ({
      url: location.pathname + location.search + location.hash,
      data: history.state?.detent,
    }),
    push: (url, detent) => history.pushState({ detent }, '', absolute(url)),
    replace: (url, detent) => history.replaceState({ ...history.state, detent }, '', absolute(url)),
    go(steps) {
      clearTimeout(overdue);
      overdue = setTimeout(moved, LONGEST_MOVE_MS);
      history.go(steps);
    },
    listen(listener) {
      listeners.add(listener);
      window.addEventListener('popstate', moved);
      return () => {
        listeners.delete(listener);
        if (listeners.size) return;
        window.removeEventListener('popstate', moved);
        clearTimeout(overdue);
      };
    },
  };
}
