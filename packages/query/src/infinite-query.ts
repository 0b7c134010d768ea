import type { ActionSpec, Dependencies, Feature } from '@detent/core';
import {
  type InfiniteData,
  InfiniteQueryObserver,
  type InfiniteQueryObserverOptions,
  type QueryKey,
} from '@tanstack/query-core';
import { queryFeature, type QueryShape } from './query-feature';

/** The feature that `infiniteQuery` makes. */
export type InfiniteQueryFeature<Data, Input = undefined> = Feature<
  QueryShape<Data, Input, { hasMore: boolean }, { moreRequested: ActionSpec<[]> }>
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
>(
  name: string,
  options: (
    input: Input,
    deps: Dependencies,
  ) => InfiniteQueryObserverOptions<Page, Error, Data, Key, Param>,
): InfiniteQueryFeature<Data, Input> {
  return queryFeature(name, options as never, { Observer: InfiniteQueryObserver, fetchMore });
}

async function fetchMore(observer: InfiniteQueryObserver): Promise<void> {
  const join = { cancelRefetch: false };
  // Cancelling a refetch would lose it, and joining it would lose this request.
  if (observer.getCurrentResult().isRefetching) await observer.refetch(join);
  if (observer.hasListeners() && observer.getCurrentResult().hasNextPage) {
    await observer.fetchNextPage(join);
  }
}
