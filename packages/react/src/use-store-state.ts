import type { Store, ViewState } from '@detent/core';
import { useState } from 'react';
import { track, type Views } from './tracking/view';
import { useView } from './use-view';

/**
 * A store's state. The component renders again only when something that it read has changed.
 *
 *     const state = useStoreState(store);
 *     return <p>{state.count}</p>;
 */
export function useStoreState<F>(store: Store<F>): ViewState<F> {
  const [views] = useState<Views>(() => new WeakMap());
  return useView(store, (view) => track(views, view)) as ViewState<F>;
}
