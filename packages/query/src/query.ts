import type { AnyFeature, Dependencies, Feature } from '@detent/core';
import { type QueryKey, QueryObserver, type QueryObserverOptions } from '@tanstack/query-core';
import { queryFeature, type QueryShape, type SharedStates, type WithUses } from './query-feature';

/** The feature that `query` makes. */
export type QueryFeature<Data, Input = undefined, Uses = Record<never, never>> = Feature<
  WithUses<QueryShape<Data, Input, unknown, Record<never, never>>, Uses>
>;

/**
 * A feature whose state follows an entry of TanStack Query's cache. `options` gives TanStack's own.
 *
 *     const ArticleQuery = query('ArticleQuery', (slug: string, deps) => ({
 *       queryKey: ['article', slug],
 *       queryFn: ({ signal }) => deps.get(Api).article(slug, signal),
 *     }));
 *
 * With `{ uses: { session: Session } }`, `options` also gets those shared features' states.
 */
export function query<
  Fetched,
  Input = undefined,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
  Uses extends Record<string, AnyFeature> = Record<never, never>,
>(
  name: string,
  options: (
    input: Input,
    deps: Dependencies,
    shared: SharedStates<Uses>,
  ) => QueryObserverOptions<Fetched, Error, Data, Fetched, Key>,
  settings?: { readonly uses: Uses },
): QueryFeature<Data, Input, Uses> {
  return queryFeature(name, options as never, { Observer: QueryObserver }, settings?.uses);
}
