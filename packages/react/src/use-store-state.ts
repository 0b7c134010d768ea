import type { Store, ViewState } from '@detent/core';
import { useState } from 'react';
import { track, type Views } from './tracking/view';
import { useView } from './use-view';

/**
 * A store's state, as a proxy that notes what is read at any depth.
 *
 * @deprecated Use `useFields`, which gives real values. One kept from this hook changes afterwards.
 */
export function useStoreState<F>(store: Store<F>): ViewState<F> {
  const [views] = useState<Views>(() => new WeakMap());
  return useView(store, (view) => track(views, view)) as ViewState<F>;
}
