import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { expect, it, vi } from 'vitest';
import { readPage } from './page';

const built = join(import.meta.dirname, '../../dist/index.js');
const { action, createStore, feature, Persistence, stored } = await import(built);

/** Imports a code block of the page, by its title. */
function recipe(title: string) {
  const { blocks } = readPage(join(import.meta.dirname, '../../docs/platforms.md'));
  const { code } = blocks.find((block) => block.title === title)!;
  const file = join(mkdtempSync(join(tmpdir(), 'recipe-')), title);
  writeFileSync(file, code.replace("'detent'", JSON.stringify(built)));
  return import(file);
}

it('React Native: writes a waiting save when the app goes to the background', async () => {
  const { nativeStorage } = await recipe('native-storage.ts');
  const [values, listeners] = [new Map(), new Set<(state: string) => void>()];
  const storage = nativeStorage(
    { getString: values.get.bind(values), set: values.set.bind(values) },
    {
      addEventListener: (_, hear) => (
        listeners.add(hear),
        { remove: () => listeners.delete(hear) }
      ),
    },
  );
  const Saved = stored('note', { debounce: 3_600_000 });
  const App = feature({ name: 'App', state: () => ({}), actions: { go: action() } }).reduce({
    go: () => Saved.save('kept'),
  });
  const { finished } = createStore(App, {
    dependencies: (d) => d.set(Persistence, storage),
  }).send.go();

  for (const hear of listeners) hear('active');
  expect(values.size).toBe(0);
  for (const hear of listeners) hear('background');
  expect(values.get('note')).toContain('kept');
  await finished;
  expect(listeners.size).toBe(0);
});

it('Next: a failed load is passed down, and new props leave the draft', async () => {
  const { Book, Reviews } = await recipe('book.ts');
  const served = async (response: Response) => {
    const fetch = vi.spyOn(globalThis, 'fetch').mockResolvedValue(response);
    const store = createStore(Reviews, { state: Reviews.state('dune') });
    await store.send.loadRequested().finished;
    fetch.mockRestore();
    return store.state;
  };
  const store = createStore(Book, {
    state: Book.state(await served(new Response('', { status: 503 }))),
  });
  expect(store.state.reviews.status).toBe('failed');
  store.send.set({ draft: 'mine' });
  store.send.serverSent(await served(Response.json(['Gripping'])));
  expect(store.state).toEqual({
    draft: 'mine',
    reviews: { status: 'loaded', input: 'dune', value: ['Gripping'] },
  });
});

it('Redux Toolkit: a feature follows a slice, and dispatches to it', async () => {
  const { Account, Redux } = await recipe('account.ts');
  const session = createSlice({
    name: 'session',
    initialState: { user: 'Ada' },
    reducers: { signedOut: () => ({ user: null }) },
  });
  const redux = configureStore({ reducer: { session: session.reducer } });
  const store = createStore(Account, { dependencies: (d) => d.set(Redux, redux) });
  expect(store.state.user).toBe('Ada');
  store.send.signOutTapped();
  await store.until(({ user }) => user === null);
  expect(redux.getState().session.user).toBeNull();
  await store.dispose();
});
