import type { Each, Stack, StackState, Store } from '@detent/core';
import type { Id } from '@detent/core/effect/action';
import type { Branches, RowId } from '@detent/core/feature/typing/child';
import type { ChildAt } from '@detent/core/feature/typing/scope';
import type { Node } from '@detent/core/store/node';
import { useState } from 'react';
import { type AnyStore, storeFor, useNode } from './use-node';
import { nodeAt } from './use-scope';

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
  return useRows(store, key, (list) =>
    (list.value as unknown[]).map(list.blueprint.keyOf!),
  ) as never;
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
  return useRows(store, key, (stack) =>
    (stack.value as StackState<unknown>).entries.map(({ id }) => id),
  ) as never;
}

interface Listing {
  list?: Node | null;
  revision?: number;
  ids: readonly Id[];
  rows: readonly AnyStore[];
}

function useRows(store: AnyStore, key: string, idsOf: (list: Node) => Id[]): readonly AnyStore[] {
  const [last] = useState<Listing>({ ids: [], rows: [] });
  return useNode(store, (node) => {
    const list = nodeAt(store, node, [key]);
    // A row's own edit leaves the list's revision alone, so it costs nothing here.
    if (list !== last.list || list?.revision !== last.revision) {
      // The store has reported an id that is repeated or unusable. Such a row is left out.
      const ids = list ? [...new Set(idsOf(list))].filter((id) => list.child(id)) : [];
      const rows = ids.map((id) => storeFor(store, list!.child(id)!));
      const unchanged =
        rows.length === last.rows.length &&
        rows.every((row, at) => row === last.rows[at] && ids[at] === last.ids[at]);
      Object.assign(last, { list, revision: list?.revision }, unchanged || { ids, rows });
    }
    return last.rows;
  });
}
