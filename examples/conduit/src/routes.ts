import type { Feed } from './api/model';

export type Route =
  | { page: 'feed'; feed: Feed }
  | { page: 'article'; slug: string }
  | { page: 'editor'; slug: string | null }
  | { page: 'login' | 'register' | 'settings' }
  | { page: 'unknown' };

const escape = encodeURIComponent;

export const articleUrl = (slug: string) => `/article/${escape(slug)}`;
export const editorUrl = (slug: string) => `/editor/${escape(slug)}`;
export const profileUrl = (username: string) => `/profile/${escape(username)}`;
export const tagUrl = (tag: string) => `/tag/${escape(tag)}`;

export function feedUrl(feed: Feed): string {
  const search = new URLSearchParams({
    ...(feed.kind === 'following' && { feed: 'following' }),
    ...(feed.page > 1 && { page: String(feed.page) }),
  }).toString();
  return feedPath(feed) + (search && `?${search}`);
}

function feedPath(feed: Feed): string {
  if (!('name' in feed)) return '/';
  if (feed.kind === 'tag') return tagUrl(feed.name);
  return profileUrl(feed.name) + (feed.kind === 'favorited' ? '/favorites' : '');
}

export function routeAt(url: string): Route {
  const [, path = '', query] = /^([^?#]*)([^#]*)/.exec(url) ?? [];
  const search = new URLSearchParams(query);
  const page = Number(/^[1-9]\d{0,5}$/.exec(search.get('page') ?? '') ?? 1);
  const [section = '', name, ...rest] = segmentsOf(path);

  switch ([section, ...(name ? [':name'] : []), ...rest].join('/')) {
    case '':
      return search.get('feed') === 'following'
        ? { page: 'feed', feed: { kind: 'following', page } }
        : { page: 'feed', feed: { kind: 'global', page } };
    case 'tag/:name':
      return { page: 'feed', feed: { kind: 'tag', name: name!, page } };
    case 'profile/:name':
      return { page: 'feed', feed: { kind: 'author', name: name!, page } };
    case 'profile/:name/favorites':
      return { page: 'feed', feed: { kind: 'favorited', name: name!, page } };
    case 'article/:name':
      return { page: 'article', slug: name! };
    case 'editor':
    case 'editor/:name':
      return { page: 'editor', slug: name ?? null };
    case 'login':
      return { page: 'login' };
    case 'register':
      return { page: 'register' };
    case 'settings':
      return { page: 'settings' };
    default:
      return { page: 'unknown' };
  }
}

export function isForMembers(route: Route): boolean {
  if (route.page === 'feed') return route.feed.kind === 'following';
  return route.page === 'editor' || route.page === 'settings';
}

function segmentsOf(path: string): string[] {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    // A link that was cut off inside an escape. No page has this name.
    return [path];
  }
}
