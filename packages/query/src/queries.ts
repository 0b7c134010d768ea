import type { Dependencies, Dependency } from '@detent/core';
import { builtIn, type Container } from '@detent/core/internal';
import { QueryClient } from '@tanstack/query-core';

/**
 * TanStack's `QueryClient`. Each store makes its own, unless the app sets the one that its
 * `useQuery` hooks have.
 *
 *     await deps.get(Queries).invalidateQueries({ queryKey: ['articles'] });
 */
export const Queries: Dependency<QueryClient> = /* @__PURE__ */ builtIn('Queries', {
  live: (deps) => ownedBy(deps, new QueryClient()),
  test: (deps) =>
    ownedBy(
      deps,
      new QueryClient({
        defaultOptions: { queries: { retry: false, gcTime: Infinity, networkMode: 'always' } },
      }),
    ),
});

/** So that no timer and no request outlives the store. */
function ownedBy(deps: Dependencies, client: QueryClient): QueryClient {
  (deps as Container).owner.disposers.add(() => client.clear());
  return client;
}
