import type { Store } from 'detent';
import { useBinding, useEach, useFields, useSelector } from 'detent/react';
import type { FormEvent } from 'react';
import { FILTERS, type Todos, visibleIds } from '../todos';
import { TodoRow } from './todo-row';

interface Props {
  readonly store: Store<typeof Todos>;
}

const FILTER_LABELS = { all: 'All', active: 'Active', done: 'Done' };

/** It reads no state, so it renders once. Each part below renders only for what it reads. */
export function TodosPage({ store }: Props) {
  return (
    <main>
      <h1>Todos</h1>
      <NewTodo store={store} />
      <section className="card" aria-label="Your todos">
        <Toolbar store={store} />
        <List store={store} />
        <Summary store={store} />
      </section>
    </main>
  );
}

function NewTodo({ store }: Props) {
  const [title, setTitle] = useBinding(store, 'newTitle');
  const submit = (event: FormEvent) => {
    event.preventDefault();
    store.send.addTapped();
  };
  return (
    <form className="new-todo" onSubmit={submit}>
      <input
        aria-label="New todo"
        placeholder="What needs doing?"
        value={title}
        onChange={(event) => setTitle(event.target.value)}
        autoFocus
      />
      <button disabled={!title.trim()}>Add</button>
    </form>
  );
}

function Toolbar({ store }: Props) {
  const { searchFailed } = useFields(store);
  const [query, setQuery] = useBinding(store, 'query');
  const [filter, setFilter] = useBinding(store, 'filter');
  return (
    <header>
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <div className="filters" role="group" aria-label="Show">
        {FILTERS.map((each) => (
          <button key={each} aria-pressed={each === filter} onClick={() => setFilter(each)}>
            {FILTER_LABELS[each]}
          </button>
        ))}
      </div>
      {searchFailed && <p role="alert">The search failed. Change it to try again.</p>}
    </header>
  );
}

function List({ store }: Props) {
  const rows = useEach(store, 'todos');
  const visible = new Set(useSelector(store, visibleIds));
  if (!visible.size) {
    return <p className="empty">{rows.length ? 'No todos match.' : 'Nothing to do yet.'}</p>;
  }
  return <ul>{rows.map((row) => visible.has(row.id) && <TodoRow key={row.id} store={row} />)}</ul>;
}

function Summary({ store }: Props) {
  const { todos } = useFields(store);
  const left = todos.filter((todo) => !todo.done).length;
  return (
    <footer>
      <span role="status">{left} left</span>
      <button disabled={left === todos.length} onClick={store.send.clearDoneTapped}>
        Clear done
      </button>
    </footer>
  );
}
