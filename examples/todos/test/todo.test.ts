import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Todo } from '../src/todo';

const { actions } = Todo;
const editing = (draft: string) => ({ state: { ...Todo.state('a', 'Milk'), draft } });

it('is ticked and unticked', async () => {
  const store = testStore(Todo, { state: Todo.state('a', 'Milk') });
  await store.send(actions.toggled(), (s) => {
    s.done = true;
  });
  await store.send(actions.toggled(), (s) => {
    s.done = false;
  });
});

it('takes a new title without its spaces, and tells its parent', async () => {
  const store = testStore(Todo, { state: Todo.state('a', 'Milk') });
  await store.send(actions.editTapped(), (s) => {
    s.draft = 'Milk';
  });
  await store.send(actions.set({ draft: ' Oat milk ' }), (s) => {
    s.draft = ' Oat milk ';
  });
  await store.send(actions.editFinished(), (s) => {
    s.title = 'Oat milk';
    s.draft = null;
  });
  await store.receive(actions.renamed());
});

it('keeps its title when the new one is blank', async () => {
  const store = testStore(Todo, editing('  '));
  await store.send(actions.editFinished(), (s) => {
    s.draft = null;
  });
});

it('keeps its title when the edit is cancelled and the field then loses the focus', async () => {
  const store = testStore(Todo, editing('Tea'));
  await store.send(actions.editCancelled(), (s) => {
    s.draft = null;
  });
  await store.send(actions.editFinished());
  expect(store.state.title).toBe('Milk');
});
