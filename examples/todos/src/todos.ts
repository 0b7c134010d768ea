import {
  action,
  attempt,
  each,
  Effect,
  feature,
  payload,
  removeById,
  type Result,
  type StateOf,
  Uuid,
  type ViewState,
} from 'detent';
import { Search } from './search';
import { Todo } from './todo';

export const FILTERS = ['all', 'active', 'done'] as const;
export const SEARCH_DELAY = 300;

interface State {
  todos: StateOf<typeof Todo>[];
  newTitle: string;
  filter: (typeof FILTERS)[number];
  query: string;
  /** The ids that the last search found, or `null` to show every row. */
  matches: string[] | null;
  searchFailed: boolean;
}

export const Todos = feature({
  name: 'Todos',
  state: (todos: State['todos'] = []): State => ({
    todos,
    newTitle: '',
    filter: 'all',
    query: '',
    matches: null,
    searchFailed: false,
  }),
  actions: { addTapped: action(), clearDoneTapped: action() },
  internal: { searchAnswered: payload<Result<string[]>>() },
  bindable: ['newTitle', 'filter', 'query'],
  children: { todos: each(Todo) },
}).reduce({
  addTapped(state, _, { deps }) {
    const title = state.newTitle.trim();
    if (!title) return;
    state.todos.push(Todo.state(deps.get(Uuid).next(), title));
    state.newTitle = '';
    return search(state.query);
  },
  clearDoneTapped(state) {
    state.todos = state.todos.filter((todo) => !todo.done);
  },
  set(state, { query }) {
    if (query === undefined) return;
    state.searchFailed = false;
    if (!query.trim()) state.matches = null;
    return search(query);
  },
  searchAnswered(state, result) {
    state.matches = result.ok ? result.value : null;
    state.searchFailed = !result.ok;
  },
  todos: {
    renamed: (state) => search(state.query),
    deleteRequested(state, _, { ids: [id] }) {
      removeById(state.todos, id);
    },
  },
});

/** Searches once the typing pauses. Each call cancels the one before, waiting or working. */
function search(query: string): Effect<State> {
  if (!query.trim()) return Effect.cancel('search');
  return Effect.run(
    async ({ state, send, deps, signal }) => {
      const result = await attempt(() => deps.get(Search).find(query, state.todos, signal));
      send(Todos.actions.searchAnswered(result));
    },
    { id: 'search', debounce: SEARCH_DELAY },
  );
}

/** The ids of the rows that pass both the filter and the search. */
export function visibleIds({ todos, filter, matches }: ViewState<typeof Todos>): string[] {
  const found = matches && new Set(matches);
  return todos
    .filter((todo) => filter === 'all' || todo.done === (filter === 'done'))
    .map((todo) => todo.id)
    .filter((id) => !found || found.has(id));
}
