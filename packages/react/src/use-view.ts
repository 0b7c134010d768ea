import { type AnyStore, type StoreView, viewOf } from '@detent/core/internal';
import { useSyncExternalStore } from 'react';

/** Subscribes to a store. `read` must give the same value until there is reason to render. */
export function useView<T>(store: AnyStore, read: (view: StoreView) => T): T {
  const view = viewOf(store);
  return useSyncExternalStore(
    store.subscribe,
    () => read(view),
    () => read(view.onServer()),
  );
}
