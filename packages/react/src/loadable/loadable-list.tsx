import type { AnyFeature, Each, Store } from '@detent/core';
import type { RowId } from '@detent/core/internal';
import type { LoadableListFeature } from '@detent/loadable';
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { useView } from '../use-view';
import { type RowStore, useEach } from '../use-rows';
import { type PhaseProps, Phases } from './phases';

const LABELS = { edit: 'Edit', done: 'Done', delete: 'Delete', up: 'Move up', down: 'Move down' };

export interface LoadableListProps<Row extends AnyFeature, Input> extends PhaseProps {
  readonly store: Store<LoadableListFeature<Row, Input>>;
  /** What edit mode offers. The default is both; with neither there is no Edit button. */
  readonly edits?: readonly ('delete' | 'move')[];
  /** Other words for the buttons. */
  readonly labels?: Partial<typeof LABELS>;
  readonly children: (row: RowStore<Row, RowId<Each<Row>>>) => ReactNode;
}

type AnyList = Store<LoadableListFeature<AnyFeature & { '~shape': { state: { id: string } } }>>;

/**
 * Shows a `loadableList` as an unstyled `<ul>` with an edit mode, and loads it on mount. A row's
 * own change does not render the list again.
 *
 *     <LoadableList store={store.scope('inbox')}>{(row) => <MessageView store={row} />}</LoadableList>
 */
export function LoadableList<Row extends AnyFeature, Input>({
  store: given,
  edits = ['delete', 'move'],
  labels,
  children,
  ...phases
}: LoadableListProps<Row, Input>): ReactElement {
  const store = given as unknown as AnyList;
  const rows = useEach(store, 'rows');
  const editing = useView(store, (view) => (view.peek() as AnyList['state']).editing);
  const words = { ...LABELS, ...labels };
  const { list, keepFocus } = useFocusThroughEdits(rows);

  const button = (name: 'delete' | 'up' | 'down', id: string, at: number): ReactNode => {
    const to = at + { delete: 0, up: -1, down: 1 }[name];
    const leadsNowhere = !rows[to];
    function press(): void {
      if (leadsNowhere) return;
      keepFocus(name, to);
      if (name === 'delete') store.send.rowDeleted(id);
      else store.send.rowMoved({ id, to });
    }
    // Not `disabled`, which would drop the focus as a row reaches the end.
    return (
      <button type="button" data-loadable={name} aria-disabled={leadsNowhere} onClick={press}>
        {words[name]}
      </button>
    );
  };

  return (
    <Phases {...phases} store={store} hasContent={rows.length > 0}>
      {edits.length > 0 && (
        <button type="button" data-loadable="edit" onClick={store.send.editingToggled}>
          {editing ? words.done : words.edit}
        </button>
      )}
      <ul ref={list} data-loadable="list">
        {rows.map((row, at) => (
          <li key={typeof row.id + row.id}>
            {children(row as never)}
            {editing && edits.includes('move') && button('up', row.id, at)}
            {editing && edits.includes('move') && button('down', row.id, at)}
            {editing && edits.includes('delete') && button('delete', row.id, at)}
          </li>
        ))}
      </ul>
    </Phases>
  );
}

/** A row that goes takes the focus with it. This hands it to the same button of the row at `at`. */
function useFocusThroughEdits(rows: unknown) {
  const list = useRef<HTMLUListElement>(null);
  const wanted = useRef<{ name: string; at: number }>(undefined);
  useLayoutEffect(() => {
    if (!wanted.current) return;
    const { name, at } = wanted.current;
    const row = list.current?.children[at] ?? list.current?.lastElementChild;
    wanted.current = undefined;
    row?.querySelector<HTMLElement>(`:scope > [data-loadable="${name}"]`)?.focus();
  }, [rows]);
  return { list, keepFocus: (name: string, at: number) => void (wanted.current = { name, at }) };
}
