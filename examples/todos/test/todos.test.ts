import { Clock, Uuid } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { Search } from '../src/search';
import { Todo } from '../src/todo';
import { SEARCH_DELAY, Todos, visibleIds } from '../src/todos';

const { actions } = Todos;
const shopping = Todos.state([Todo.state('milk', 'Milk'), Todo.state('tea', 'Tea', true)]);

describe('the list', () => {
  it('adds a todo with a fresh id, and empties the field', async () => {
    const store = testStore(Todos, { dependencies: (d) => d.set(Uuid, { next: () => 'new' }) });
    await store.send(actions.set({ newTitle: ' Milk ' }), (s) => {
      s.newTitle = ' Milk ';
    });
    await store.send(actions.addTapped(), (s) => {
      s.todos.push(Todo.state('new', 'Milk'));
      s.newTitle = '';
    });
  });

  it('adds nothing for a blank title', async () => {
    const store = testStore(Todos, { state: { ...Todos.state(), newTitle: '  ' } });
    await store.send(actions.addTapped());
    expect(store.state.todos).toEqual([]);
  });

  it('removes a row that asks to be deleted', async () => {
    const store = testStore(Todos, { state: shopping });
    await store.send(actions.todos('milk').deleteTapped());
    await store.receive(actions.todos('milk').deleteRequested(), (s) => {
      s.todos.shift();
    });
  });

  it('clears the todos that are done', async () => {
    const store = testStore(Todos, { state: shopping });
    await store.send(actions.clearDoneTapped(), (s) => {
      s.todos.pop();
    });
  });

  it('shows the rows that pass both the filter and the search', () => {
    expect(visibleIds(shopping)).toEqual(['milk', 'tea']);
    expect(visibleIds({ ...shopping, filter: 'active' })).toEqual(['milk']);
    expect(visibleIds({ ...shopping, filter: 'done' })).toEqual(['tea']);
    expect(visibleIds({ ...shopping, matches: ['tea'] })).toEqual(['tea']);
    expect(visibleIds({ ...shopping, filter: 'active', matches: ['tea'] })).toEqual([]);
  });
});

describe('the search', () => {
  function searching(find: (query: string) => Promise<string[]>, state = shopping) {
    const clock = new TestClock();
    const store = testStore(Todos, {
      state,
      dependencies(d) {
        d.set(Clock, clock);
        d.set(Uuid, { next: () => 'new' });
        d.patch(Search, { find });
      },
    });
    return { store, clock };
  }

  it('asks once, when the typing pauses', async () => {
    const asked: string[] = [];
    const { store, clock } = searching(async (query) => (asked.push(query), ['milk']));
    await store.send(actions.set({ query: 'm' }), (s) => {
      s.query = 'm';
    });
    await clock.advance(SEARCH_DELAY - 1);
    await store.send(actions.set({ query: 'mi' }), (s) => {
      s.query = 'mi';
    });
    await clock.advance(SEARCH_DELAY);
    await store.receive(actions.searchAnswered({ ok: true, value: ['milk'] }), (s) => {
      s.matches = ['milk'];
    });
    expect(asked).toEqual(['mi']);
  });

  it('is cancelled, and shows every row, when the query is emptied', async () => {
    const { store } = searching(async () => [], { ...shopping, query: 'm', matches: ['milk'] });
    await store.send(actions.set({ query: 'mi' }), (s) => {
      s.query = 'mi';
    });
    await store.send(actions.set({ query: '' }), (s) => {
      s.query = '';
      s.matches = null;
    });
  });

  it('runs again when a todo is added or renamed', async () => {
    const state = { ...shopping, newTitle: 'Oats', query: 'oat', matches: [] };
    const answers = [['new'], ['milk', 'new']];
    const { store, clock } = searching(async () => answers.shift()!, state);
    await store.send(actions.addTapped(), (s) => {
      s.todos.push(Todo.state('new', 'Oats'));
      s.newTitle = '';
    });
    await clock.advance(SEARCH_DELAY);
    await store.receive(actions.searchAnswered, (s) => {
      s.matches = ['new'];
    });

    await store.send(actions.todos('milk').set({ draft: 'Oat milk' }), (s) => {
      s.todos[0]!.draft = 'Oat milk';
    });
    await store.send(actions.todos('milk').editFinished(), (s) => {
      s.todos[0]!.title = 'Oat milk';
      s.todos[0]!.draft = null;
    });
    await store.receive(actions.todos('milk').renamed());
    await clock.advance(SEARCH_DELAY);
    await store.receive(actions.searchAnswered, (s) => {
      s.matches = ['milk', 'new'];
    });
  });

  it('says that it failed, until the query changes', async () => {
    const error = new Error('offline');
    const { store, clock } = searching(() => Promise.reject(error));
    await store.send(actions.set({ query: 'tea' }), (s) => {
      s.query = 'tea';
    });
    await clock.advance(SEARCH_DELAY);
    await store.receive(actions.searchAnswered({ ok: false, error }), (s) => {
      s.searchFailed = true;
    });
    await store.send(actions.set({ query: '' }), (s) => {
      s.query = '';
      s.searchFailed = false;
    });
  });
});
