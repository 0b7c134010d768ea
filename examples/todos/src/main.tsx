import { createStore, replaceFeature } from 'detent';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Todo } from './todo';
import { Todos } from './todos';
import { TodosPage } from './views/todos-page';

const store = createStore(Todos, {
  state: Todos.state([
    Todo.state('bulbs', 'Plant the tulip bulbs', true),
    Todo.state('cafe', 'Book the café for Friday'),
    Todo.state('bike', 'Fix the bike’s back brake'),
  ]),
});

// This file imports both, so Vite would reload the page for one that was not named.
import.meta.hot?.accept(['./todos', './todo'], ([todos]) => replaceFeature(store, todos?.Todos));

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <TodosPage store={store} />
  </StrictMode>,
);
