import type { Store } from '@detent/core';
import type { CheckedPath, ChildAt, Id, Scoped } from '@detent/core/internal';
import { useView } from './use-view';

/**
 * A child's store, or `null` while the child is not there. The component renders again only when
 * the child comes, goes or is replaced.
 *
 *     const editor = useScope(store, 'destination', 'edit');
 */
export function useScope<F, const Path extends Id[]>(
  store: Store<F>,
  ...path: CheckedPath<F, Path>
): Scoped<ChildAt<F, Path>> {
  return useView(store, (view) => view.scope(path as Id[])?.store ?? null) as never;
}
