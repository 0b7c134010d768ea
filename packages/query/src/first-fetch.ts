import type { Query, QueryCacheNotifyEvent, QueryClient } from '@tanstack/query-core';

const watchedClients = /* @__PURE__ */ new WeakSet<QueryClient>();
const followedQueries = /* @__PURE__ */ new WeakSet<object>();

/**
 * TanStack lets a key's first fetch run on through an invalidation, and then takes its answer for
 * fresh. This has such a fetch start again, for the queries that a feature follows.
 */
export function refetchIfInvalidatedEarly(client: QueryClient, query: object): void {
  followedQueries.add(query);
  if (watchedClients.has(client)) return;
  watchedClients.add(client);
  client.getQueryCache().subscribe(onCacheEvent);
}

function onCacheEvent(event: QueryCacheNotifyEvent): void {
  if (event.type !== 'updated' || event.action.type !== 'invalidate') return;
  const query: Query = event.query;
  const { data, fetchStatus } = query.state;
  if (data !== undefined || fetchStatus === 'idle' || !followedQueries.has(query)) return;
  // Silently, so that whoever awaits the first fetch gets the second's answer.
  void query.cancel({ silent: true });
  // Otherwise TanStack would not tell of another invalidation during the second.
  query.setState({ isInvalidated: false });
  query.fetch().catch(() => {});
}
