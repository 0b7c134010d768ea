import type { ActionSpec, AnyFeature, Dependencies, Feature } from '@detent/core';
import {
  type InfiniteData,
  InfiniteQueryObserver,
  type InfiniteQueryObserverOptions,
  type QueryKey,
} from '@tanstack/query-core';
import { queryFeature, type QueryShape, type SharedStates, type WithUses } from './query-feature';

/** The feature that `infiniteQuery` makes. */
export type InfiniteQueryFeature<Data, Input = undefined, Uses = Record<never, never>> = Feature<
  WithUses<QueryShape<Data, Input, { hasMore: boolean }, { moreRequested: ActionSpec<[]> }>, Uses>
>;

/**
 * A `query` that loads page after page. Its value is TanStack's `{ pages, pageParams }`. Its state
 * also has `hasMore`, and `moreRequested()` fetches the next page.
 */
export function infiniteQuery<
  Page,
  Param,
  Input = undefined,
  Data = InfiniteData<Page, Param>,
  Key extends QueryKey = QueryKey,
  Uses extends Record<string, AnyFeature> = Record<never, never>,
>(
  name: string,
  options: (
    input: Input,
    deps: Dependencies,
    shared: SharedStates<Uses>,
  ) => InfiniteQueryObserverOptions<Page, Error, Data, Key, Param>,
  settings?: { readonly uses: Uses },
): InfiniteQueryFeature<Data, Input, Uses> {
  return queryFeature(
    name,
    options as never,
    { Observer: InfiniteQueryObserver, fetchMore },
    settings?.uses,
  );
}

async function fetchMore(observer: InfiniteQueryObserver): Promise<void> {
  const join = { cancelRefetch: false };
  // Cancelling a refetch would lose it, and joining it would lose this request.
  if (observer.getCurrentResult().isRefetching) await observer.refetch(join);
  if (observer.hasListeners() && observer.getCurrentResult().hasNextPage) {
    await observer.fetchNextPage(join);
  }
}
