import { dependency, type Immutable } from 'detent';
import { z } from 'zod';
import { refusal, unreachable, unreadable } from './failure';
import {
  Article,
  Comment,
  type Draft,
  type Feed,
  FeedPage,
  PAGE_SIZE,
  Profile,
  User,
  type UserEdit,
} from './model';

/** Who asks. A write has no signal, so that leaving its page does not cut it off. */
export interface Caller {
  readonly token: string | null;
  readonly signal?: AbortSignal;
}

type Credentials = { email: string; password: string };

const TIMEOUT = 15_000;

const answers = {
  user: z.object({ user: User }).transform(({ user }) => user),
  profile: z.object({ profile: Profile }).transform(({ profile }) => profile),
  article: z.object({ article: Article }).transform(({ article }) => article),
  comment: z.object({ comment: Comment }).transform(({ comment }) => comment),
  comments: z.object({ comments: z.array(Comment) }).transform(({ comments }) => comments),
  tags: z.object({ tags: z.array(z.string()) }).transform(({ tags }) => tags),
  nothing: z.unknown().transform(() => null),
};

const articlePath = (slug: string) => `/articles/${encodeURIComponent(slug)}`;
const profilePath = (username: string) => `/profiles/${encodeURIComponent(username)}`;

function feedPath(feed: Feed): string {
  const search = new URLSearchParams({
    ...('name' in feed && { [feed.kind]: feed.name }),
    limit: String(PAGE_SIZE),
    offset: String((feed.page - 1) * PAGE_SIZE),
  });
  return `/articles${feed.kind === 'following' ? '/feed' : ''}?${search}`;
}

/** RealWorld's API at an address such as `/api`. */
export function apiAt(address: string) {
  async function call<T>(
    method: string,
    path: string,
    answer: z.ZodType<T>,
    { token, signal }: Caller,
    body?: object,
  ): Promise<T> {
    const timeout = AbortSignal.timeout(TIMEOUT);
    const response = await fetch(address + path, {
      method,
      headers: {
        ...(token && { Authorization: `Token ${token}` }),
        ...(body && { 'Content-Type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
      // A favourite or a follow shows as done at once, so it must outlive a closed tab.
      keepalive: method !== 'GET' && !body,
    }).catch(() => {
      signal?.throwIfAborted();
      throw unreachable();
    });
    const json: unknown = await response.json().catch(() => signal?.throwIfAborted());
    if (!response.ok) throw refusal(response.status, json);
    const parsed = answer.safeParse(json);
    if (!parsed.success) throw unreadable();
    return parsed.data;
  }

  return {
    signUp: (user: Credentials & { username: string }) =>
      call('POST', '/users', answers.user, { token: null }, { user }),
    signIn: (user: Credentials) =>
      call('POST', '/users/login', answers.user, { token: null }, { user }),
    user: (caller: Caller) => call('GET', '/user', answers.user, caller),
    updateUser: (user: UserEdit, caller: Caller) =>
      call('PUT', '/user', answers.user, caller, { user }),

    profile: (username: string, caller: Caller) =>
      call('GET', profilePath(username), answers.profile, caller),
    setFollowing: (username: string, isOn: boolean, caller: Caller) =>
      call(isOn ? 'POST' : 'DELETE', `${profilePath(username)}/follow`, answers.profile, caller),

    tags: (caller: Caller) => call('GET', '/tags', answers.tags, caller),
    feed: (feed: Feed, caller: Caller) => call('GET', feedPath(feed), FeedPage, caller),
    article: (slug: string, caller: Caller) =>
      call('GET', articlePath(slug), answers.article, caller),
    createArticle: (article: Immutable<Draft>, caller: Caller) =>
      call('POST', '/articles', answers.article, caller, { article }),
    updateArticle: (slug: string, article: Immutable<Draft>, caller: Caller) =>
      call('PUT', articlePath(slug), answers.article, caller, { article }),
    deleteArticle: (slug: string, caller: Caller) =>
      call('DELETE', articlePath(slug), answers.nothing, caller),
    setFavorite: (slug: string, isOn: boolean, caller: Caller) =>
      call(isOn ? 'POST' : 'DELETE', `${articlePath(slug)}/favorite`, answers.article, caller),

    comments: (slug: string, caller: Caller) =>
      call('GET', `${articlePath(slug)}/comments`, answers.comments, caller),
    addComment: (slug: string, body: string, caller: Caller) =>
      call('POST', `${articlePath(slug)}/comments`, answers.comment, caller, { comment: { body } }),
    deleteComment: (slug: string, id: number, caller: Caller) =>
      call('DELETE', `${articlePath(slug)}/comments/${id}`, answers.nothing, caller),
  };
}

export type Api = ReturnType<typeof apiAt>;

export const Api = dependency('Api', {
  live: () => apiAt(import.meta.env.VITE_API_URL || '/api'),
});
