// 10,000 mounted rows, in each library's usual React style.
import { configureStore } from '@reduxjs/toolkit';
import { createStore, type Store } from 'detent';
import { useEach, useFields } from 'detent/react';
import { Fragment, memo, type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import { create } from 'zustand';
import { contestant } from '../contestant';
import { edited } from '../libraries/copying';
import { List, type Row } from '../libraries/detent';
import { makeRow, makeRows, type Row as RowData } from '../libraries/library';
import { list } from '../libraries/redux-toolkit';
import { scattered } from '../timing';

const ROWS = 10_000;
const CHECKED_EDITS = 60;
let renders = 0;

function item({ title, count }: Omit<RowData, 'id'>): ReactNode {
  renders++;
  return <li>{`${title}: ${count}`}</li>;
}

/** Rows as siblings, or in keyed groups, which spare React a walk over all their siblings. */
function layOut(rows: ReactNode[], groupSize: number): ReactNode {
  if (groupSize >= rows.length) return <ul>{rows}</ul>;
  const group = (_: unknown, at: number): ReactNode => (
    <Fragment key={at}>{rows.slice(at * groupSize, (at + 1) * groupSize)}</Fragment>
  );
  return <ul>{Array.from({ length: Math.ceil(rows.length / groupSize) }, group)}</ul>;
}

function byPosition(length: number, Item: (props: { id: number }) => ReactNode): ReactNode[] {
  return Array.from({ length }, (_, id) => <Item key={id} id={id} />);
}

interface App {
  readonly view: ReactNode;
  edit(id: number): void;
}

const apps = {
  Detent(groupSize: number): App {
    const store = createStore(List, { state: List.state(ROWS) });
    const Item = memo(({ store }: { store: Store<typeof Row> }) => item(useFields(store)));
    const Rows = (): ReactNode =>
      layOut(
        useEach(store, 'rows').map((row) => <Item key={row.id} store={row} />),
        groupSize,
      );
    return { view: <Rows />, edit: (id) => store.scope('rows', id)!.send.edited() };
  },
  'react-redux'(groupSize: number): App {
    const store = configureStore({
      reducer: list.reducer,
      preloadedState: { rows: makeRows(ROWS) },
    });
    const useRows = useSelector.withTypes<{ rows: RowData[] }>();
    const Item = memo(({ id }: { id: number }) => item(useRows(({ rows }) => rows[id]!)));
    const Rows = (): ReactNode =>
      layOut(
        byPosition(
          useRows(({ rows }) => rows.length),
          Item,
        ),
        groupSize,
      );
    return {
      view: (
        <Provider store={store}>
          <Rows />
        </Provider>
      ),
      edit: (id) => store.dispatch(list.actions.edited(id)),
    };
  },
  Zustand(groupSize: number): App {
    const useRows = create(() => ({ rows: makeRows(ROWS) }));
    const Item = memo(({ id }: { id: number }) => item(useRows(({ rows }) => rows[id]!)));
    const Rows = (): ReactNode =>
      layOut(
        byPosition(
          useRows(({ rows }) => rows.length),
          Item,
        ),
        groupSize,
      );
    return {
      view: <Rows />,
      edit: (id) => useRows.setState(({ rows }) => ({ rows: edited(rows, id) })),
    };
  },
  // The floor: no store, and each row holds its own state.
  useState(groupSize: number): App {
    const setters: ((change: (row: RowData) => RowData) => void)[] = [];
    const Item = memo(({ id }: { id: number }) => {
      const [row, setRow] = useState(() => makeRow(id));
      setters[id] = setRow;
      return item(row);
    });
    return {
      view: layOut(byPosition(ROWS, Item), groupSize),
      edit: (id) => setters[id]!((row) => ({ ...row, count: row.count + 1 })),
    };
  },
};

export type AppName = keyof typeof apps;

const obey = contestant((name: AppName, groupSize: number) => {
  const { view, edit } = apps[name](groupSize);
  const next = scattered(ROWS);
  const editAndCommit = (): void => flushSync(() => edit(next()));
  const container = document.body.appendChild(document.createElement('div'));
  flushSync(() => createRoot(container).render(view));

  renders = 0;
  for (let left = CHECKED_EDITS; left--;) editAndCommit();
  return {
    digest: `${renders} ${container.textContent}`,
    heard: renders,
    operation: editAndCommit,
  };
});

Object.assign(globalThis, { obey });
