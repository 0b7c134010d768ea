import type { Store, ViewState } from '@detent/core';
import { useState } from 'react';
import { track, type Views } from './tracking/view';
import { useNode } from './use-node';

/**
 * A store's state. The component renders again only when something that it read has changed.
 *
 *     const state = useStoreState(store);
 *     return <p>{state.count}</p>;
 */
export function useStoreState<F>(store: Store<F>): ViewState<F> {
  const [views] = useState<Views>(() => new WeakMap());
  return useNode(store, (node) => track(views, node)) as ViewState<F>;
}
