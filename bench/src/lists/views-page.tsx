// One component that looks at a whole list, in each library's usual React style.
import { useFields, useSelector } from 'detent/react';
import { action, computed, observable } from 'mobx';
import { observer } from 'mobx-react-lite';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector as useReduxSelector } from 'react-redux';
import { create } from 'zustand';
import { contestant } from '../contestant';
import { scattered } from '../timing';
import { makeTodos, type State, type Todo, toggled } from './edits';
import { detentStore, reduxStore, type StoreName } from './stores';

type Rows = readonly Readonly<Pick<Todo, 'title' | 'done'>>[];

const countLeft = ({ rows }: { rows: Rows }): number => rows.filter((row) => !row.done).length;

function lettersLeft(rows: Rows): number {
  let letters = 0;
  for (const { title, done } of rows) if (!done) letters += title.length;
  return letters;
}

interface App {
  readonly selector: () => ReactNode;
  readonly everyRow: () => ReactNode;
  readonly provide?: (view: ReactNode) => ReactNode;
  /** By id, which is also the row's position. */
  toggle(id: number): void;
}

export type ViewName = 'selector' | 'everyRow';

const apps: Record<StoreName, (length: number) => App> = {
  Detent(length) {
    const store = detentStore(length);
    return {
      selector: () => useSelector(store, countLeft),
      everyRow: () => lettersLeft(useFields(store).rows),
      toggle: (id) => store.scope('rows', id)!.send.toggled(),
    };
  },
  'Redux Toolkit'(length) {
    const { store, send } = reduxStore<number>(length, ({ rows }, id) => {
      rows[id]!.done = !rows[id]!.done;
    });
    return {
      selector: () => useReduxSelector(countLeft),
      everyRow: () => lettersLeft(useReduxSelector(({ rows }: State) => rows)),
      provide: (view) => <Provider store={store}>{view}</Provider>,
      toggle: send,
    };
  },
  Zustand(length) {
    const useTodos = create<State>(() => ({ rows: makeTodos(length) }));
    return {
      selector: () => useTodos(countLeft),
      everyRow: () => lettersLeft(useTodos(({ rows }) => rows)),
      toggle: (id) =>
        useTodos.setState(({ rows }) => ({ rows: rows.with(id, toggled(rows[id]!)) })),
    };
  },
  MobX(length) {
    const state = observable({ rows: makeTodos(length) });
    const left = computed(() => countLeft(state));
    return {
      selector: observer(() => left.get()),
      everyRow: observer(() => lettersLeft(state.rows)),
      toggle: action((id: number) => (state.rows[id]!.done = !state.rows[id]!.done)),
    };
  },
};

const CHECKED_TOGGLES = 6;
// An operation is long, so it takes this long for the code around the view to be compiled.
const TIMING = { warmUpMs: 800 };

const obey = contestant((name: StoreName, viewName: ViewName, length: number) => {
  const { [viewName]: View, provide = (view) => view, toggle } = apps[name](length);
  const next = scattered(length);
  const toggleAndCommit = (): void => flushSync(() => toggle(next()));
  const container = document.body.appendChild(document.createElement('div'));
  flushSync(() => createRoot(container).render(provide(<View />)));

  const shown = Array.from({ length: CHECKED_TOGGLES }, () => {
    toggleAndCommit();
    return container.textContent;
  });
  return { digest: shown.join(), heard: new Set(shown).size - 1, operation: toggleAndCommit };
}, TIMING);

Object.assign(globalThis, { obey });
