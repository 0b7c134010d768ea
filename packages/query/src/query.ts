import type { Dependencies, Feature } from '@detent/core';
import { type QueryKey, QueryObserver, type QueryObserverOptions } from '@tanstack/query-core';
import { queryFeature, type QueryShape } from './query-feature';

/** The feature that `query` makes. */
export type QueryFeature<Data, Input = undefined> = Feature<
  QueryShape<Data, Input, unknown, Record<never, never>>
>;

/**
 * A feature whose state follows an entry of TanStack Query's cache. `options` gives TanStack's own.
 *
 *     const ArticleQuery = query('ArticleQuery', (slug: string, deps) => ({
 *       queryKey: ['article', slug],
 *       queryFn: ({ signal }) => deps.get(Api).article(slug, signal),
 *     }));
 */
export function query<Fetched, Input = undefined, Data = Fetched, Key extends QueryKey = QueryKey>(
  name: string,
  options: (
    input: Input,
    deps: Dependencies,
  ) => QueryObserverOptions<Fetched, Error, Data, Fetched, Key>,
): QueryFeature<Data, Input> {
  return queryFeature(name, options as never, { Observer: QueryObserver });
}
