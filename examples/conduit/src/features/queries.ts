import { Effect } from 'detent';
import { Queries, query } from 'detent/query';
import { Api, type Caller } from '../api/client';
import { isRefusal, statusOf } from '../api/failure';
import type { Article, Comment, Feed, FeedPage, Profile } from '../api/model';
import type { SessionContext } from './request';
import { Session } from './session';

interface Cached {
  tags: string[];
  feed: FeedPage;
  article: Article;
  comments: Comment[];
  profile: Profile;
}

/** A read as the user. Its key starts with the epoch, so nobody is shown another's answer. */
function userQuery<Data, Input>(
  kind: keyof Cached,
  read: (api: Api, input: Input, caller: Caller) => Promise<Data>,
) {
  return query(
    kind,
    (input: Input, deps, { session: { epoch, token } }) => ({
      queryKey: [epoch, kind, input],
      queryFn: ({ signal }) => read(deps.get(Api), input, { token, signal }),
      staleTime: 30_000,
      retry: (failures, error) => failures < 1 && !isRefusal(error),
      // A server on this machine answers with no network.
      networkMode: 'always',
    }),
    { uses: { session: Session } },
  ).onChange(
    (state) => statusOf(state.data.error) === 401,
    (_, isRefused, { actions, shared }) =>
      isRefused ? Effect.send(actions.session.refused(shared.session.epoch)) : Effect.none,
  );
}

export const TagsQuery = userQuery('tags', (api, _: undefined, caller) => api.tags(caller));
export const FeedQuery = userQuery('feed', (api, feed: Feed, caller) => api.feed(feed, caller));
export const ArticleQuery = userQuery('article', (api, slug: string, caller) =>
  api.article(slug, caller),
);
export const CommentsQuery = userQuery('comments', (api, slug: string, caller) =>
  api.comments(slug, caller),
);
export const ProfileQuery = userQuery('profile', (api, username: string, caller) =>
  api.profile(username, caller),
);

/** The cached answers of the user for whom an effect began. */
export function cacheOf({ deps, shared }: SessionContext) {
  const client = deps.get(Queries);
  const filter = (...key: unknown[]) => ({ queryKey: [shared.session.epoch, ...key] });
  return {
    /** Changes the answers that are there. They are stale, and a fetch under way starts again. */
    edit<Kind extends keyof Cached>(
      key: [kind: Kind, input?: string],
      change: (cached: Cached[Kind]) => Cached[Kind],
    ): void {
      client.setQueriesData<Cached[Kind]>(filter(...key), (cached) => cached && change(cached));
      void client.invalidateQueries({ ...filter(...key), fetchStatus: 'fetching' });
      void client.invalidateQueries({
        ...filter(...key),
        fetchStatus: 'idle',
        refetchType: 'none',
      });
    },
    /** Fetches again, and shows the old answers meanwhile. */
    refresh: (...key: [kind?: keyof Cached]): void => void client.invalidateQueries(filter(...key)),
    /** Fetches again, and shows nothing meanwhile. */
    forget: (...key: [kind?: keyof Cached, input?: string]): void =>
      void client.resetQueries(filter(...key)),
  };
}

export type Cache = ReturnType<typeof cacheOf>;

export const forgetAnswers = Effect.run(({ deps }) => void deps.get(Queries).resetQueries());

export const forgetEarlierUsers = (epoch: number) =>
  Effect.run(({ deps }) =>
    deps.get(Queries).removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== epoch }),
  );
