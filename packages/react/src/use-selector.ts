import type { Store, ViewState } from '@detent/core';
import { ORIGINAL, same, type StoreView } from '@detent/core/internal';
import { useEffect, useMemo, useRef, useState } from 'react';
import { fieldsOf, type Readings } from './fields';
import { looksAlike } from './tracking/looks-alike';
import { untracked } from './untracked';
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
  const [readings] = useState<Readings>(() => new WeakMap());
  const committed = useRef<{ readonly value: T }>(undefined);
  const selectFrom = useMemo(() => {
    let last: Selection<T> | undefined;
    return (view: StoreView): T => {
      const state = fieldsOf(readings, view, differsOnlyInPrivate);
      if (!last || last.state !== state) {
        const value = untracked(select(state as ViewState<F>), (proxy) =>
          proxy === state ? view.read() : proxy[ORIGINAL],
        ) as T;
        const before = last ?? committed.current;
        last = { state, value: before && equal(before.value, value) ? before.value : value };
      }
      return last.value;
    };
  }, [select, equal]);
  const value = useView(store, selectFrom);
  useEffect(() => {
    committed.current = { value };
  }, [value]);
  return value;
}

/** A child's private keys are in its value, but a change to one is no reason to select again. */
function differsOnlyInPrivate(
  read: unknown,
  now: unknown,
  view: StoreView,
  key: PropertyKey,
): boolean {
  if (Object.is(read, now)) return true;
  return looksAlike(read, [now, view.behind(view.peek() as object, key)]);
}
