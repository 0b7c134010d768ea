import type { Each, Stack, Store } from '@detent/core';
import type { AnyStore, Branches, ChildAt, Id, RowId, StoreView } from '@detent/core/internal';
import { useState } from 'react';
import { useView } from './use-view';

/** The store of a row or of a stack entry. Its `id` is the React key to use. */
export interface RowStore<F, RowId = Id> extends Store<F> {
  readonly id: RowId;
}

type Held<F, Key> = NonNullable<ChildAt<F, [Key]>>;

type KeysOf<F, Kind> = {
  [Key in keyof Branches<F>]: Held<F, Key> extends Kind ? Key : never;
}[keyof Branches<F>] &
  string;

type Rows<List> = List extends { readonly '~inner': infer Row }
  ? readonly RowStore<Row, RowId<List>>[]
  : never;

/**
 * The stores of a list's rows. The component renders again only when ids or their order change.
 *
 *     useEach(store, 'todos').map((todo) => <TodoRow key={todo.id} store={todo} />)
 */
export function useEach<F, Key extends KeysOf<F, Each<unknown>>>(
  store: Store<F>,
  key: Key,
): Rows<Held<F, Key>> {
  return useRows(store, key) as never;
}

/**
 * The stores of a stack's entries, from the bottom up. The component renders again only on a push
 * or a pop.
 *
 *     const top = useStack(store, 'path').at(-1);
 */
export function useStack<F, Key extends KeysOf<F, Stack<unknown>>>(
  store: Store<F>,
  key: Key,
): Rows<Held<F, Key>> {
  return useRows(store, key) as never;
}

interface Listing {
  list?: StoreView;
  revision?: number;
  ids: readonly Id[];
  rows: readonly AnyStore[];
}

function useRows(store: AnyStore, key: string): readonly AnyStore[] {
  const [last] = useState<Listing>({ ids: [], rows: [] });
  return useView(store, (view) => {
    const list = view.scope([key]);
    // A row's own edit leaves the list's revision alone, so it costs nothing here.
    if (list === last.list && list?.revision === last.revision) return last.rows;
    last.list = list;
    last.revision = list?.revision;
    const rows = list?.children() ?? [];
    const isUnchanged =
      rows.length === last.rows.length &&
      rows.every((row, at) => row.store === last.rows[at] && row.key === last.ids[at]);
    if (isUnchanged) return last.rows;
    last.ids = rows.map((row) => row.key);
    last.rows = rows.map((row) => row.store);
    return last.rows;
  });
}
