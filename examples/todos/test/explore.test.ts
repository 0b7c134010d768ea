import { explore } from 'detent/test';
import { expect, it } from 'vitest';
import { Search } from '../src/search';
import { Todo } from '../src/todo';
import { Todos, visibleIds } from '../src/todos';

const { actions } = Todos;
const matching = (query, todos) => todos.filter(({ title }) => title.includes(query));

it('shows the rows that match the query, whatever is edited while a search is under way', async () => {
  const { actionCounts } = await explore(Todos, {
    state: Todos.state([Todo.state('a', 'milk'), Todo.state('b', 'tea')]),
    actions: ({ todos, newTitle }) => [
      ...['', 'milk', 'tea'].map((query) => actions.set({ query })),
      newTitle ? actions.addTapped() : actions.set({ newTitle: 'oat milk' }),
      actions.clearDoneTapped(),
      ...todos.flatMap(({ id, draft }) => {
        const row = actions.todos(id);
        return draft === null
          ? [row.toggled(), row.editTapped(), row.deleteTapped()]
          : [row.set({ draft: 'green tea' }), row.editFinished(), row.editCancelled()];
      }),
    ],
    dependencies: (d) =>
      d.patch(Search, { find: async (query, todos) => matching(query, todos).map(({ id }) => id) }),
    failures: true,
    settled(state) {
      const expected = state.searchFailed ? state.todos : matching(state.query, state.todos);
      expect(visibleIds(state)).toEqual(expected.map(({ id }) => id));
    },
    seed: 1,
  });
  expect(Object.keys(actionCounts)).toEqual(
    expect.arrayContaining(['searchAnswered', 'todos.renamed']),
  );
});
