import type { Store, ViewState } from '@detent/core';
import { same } from '@detent/core/internal';
import { useEffect, useMemo, useRef, useState } from 'react';
import { untracked } from './tracking/untracked';
import { track, type Views } from './tracking/view';
import { useView } from './use-view';

interface Selection<T> {
  readonly state: unknown;
  readonly value: T;
}

/**
 * A value derived from a store's state. The component renders again only when the value differs.
 * By default arrays and plain objects are compared by their contents, and the rest by identity.
 *
 *     const left = useSelector(store, (state) => state.todos.filter((todo) => !todo.done).length);
 */
export function useSelector<F, T>(
  store: Store<F>,
  select: (state: ViewState<F>) => T,
  equal: (a: T, b: T) => boolean = same,
): T {
  const [views] = useState<Views>(() => new WeakMap());
  const committed = useRef<{ readonly value: T }>(undefined);
  const selectFrom = useMemo(() => {
    let last: Selection<T> | undefined;
    return (state: unknown): T => {
      if (!last || last.state !== state) {
        const value = untracked(select(state as ViewState<F>)) as T;
        const before = last ?? committed.current;
        last = { state, value: before && equal(before.value, value) ? before.value : value };
      }
      return last.value;
    };
  }, [select, equal]);
  const value = useView(store, (view) => selectFrom(track(views, view)));
  useEffect(() => {
    committed.current = { value };
  }, [value]);
  return value;
}
