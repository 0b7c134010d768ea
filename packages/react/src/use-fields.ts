import type { Store, ViewState } from '@detent/core';
import { useState } from 'react';
import { fieldsOf, type Readings } from './fields';
import { useView } from './use-view';

/**
 * A feature's fields, each as its real frozen value. The component renders again only when one
 * that it read has changed. Take the result apart at once, since the object itself is live.
 *
 *     const { title, todos } = useFields(store);
 */
export function useFields<F>(store: Store<F>): ViewState<F> {
  const [readings] = useState<Readings>(() => new WeakMap());
  return useView(store, (view) => fieldsOf(readings, view)) as ViewState<F>;
}
