// `URL` needs an origin. This one is never shown or contacted.
const ORIGIN = 'http://localhost';

/** Reads a history's URL. One with no origin is a path, even if it starts with `//`. */
export function parse(url: string): URL {
  return url.startsWith('/') ? new URL(ORIGIN + url) : new URL(url, ORIGIN);
}

/** Where a link leads from `current`, escaped as a browser would, so that two can be compared. */
export function resolve(link: string, current: string): string {
  // React Native's `URL` would put a path from the root after the current one.
  const isFromRoot = /^\/(?![/\\])/.test(link);
  const { pathname, search, hash } = isFromRoot ? parse(link) : new URL(link, parse(current));
  return pathname + search + hash;
}

/** Whether the address bar shows `url`, perhaps with a fragment added. */
export function shows(current: string, url: string): boolean {
  const { pathname, search, hash } = parse(current);
  return url === pathname + search + hash || url === pathname + search;
}
