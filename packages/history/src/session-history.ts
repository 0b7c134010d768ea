// The page's `history`. Browsers limit how often it may be used, to 100 or 200 times in 10 s.
// Past that, Chromium ignores a call and the others throw.

export interface Write {
  readonly method: 'push' | 'replace';
  readonly url: string;
  readonly data: unknown;
}

export function currentEntry(): { url: string; data: unknown } {
  return { url: location.pathname + location.search + location.hash, data: history.state?.detent };
}

/** False if the browser is refusing all calls for now. Any other failure is thrown. */
export function tryToWrite({ method, url, data: detent }: Write): boolean {
  const before: object | null = history.state;
  unlessRefused(() =>
    method === 'push'
      ? history.pushState({ detent }, '', absolute(url))
      : history.replaceState({ ...before, detent }, '', absolute(url)),
  );
  return history.state !== before;
}

/** It may be ignored, which only `isRefusing` can tell, and only afterwards. */
export function tryToGo(steps: number): void {
  unlessRefused(() => history.go(steps));
}

/** Finds out with a write that changes nothing. */
export function isRefusing(): boolean {
  const before: object | null = history.state;
  try {
    history.replaceState({ ...before }, '');
  } catch {
    return true;
  }
  return history.state === before;
}

function unlessRefused(call: () => void): void {
  try {
    call();
  } catch {
    // Either the limit has just been lifted, or the call is at fault and throws again.
    if (!isRefusing()) call();
  }
}

/**
 * The origin is spelled out, because a path that starts with `//` would be taken for a host. It must
 * keep the page's `user:password@`, which `location` leaves out.
 */
function absolute(url: string): string {
  return (/^[^/]*\/\/[^/?#]*/.exec(document.URL)?.[0] ?? '') + url;
}
