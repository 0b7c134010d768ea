import { BrowserHistory, memoryHistory, pop, push } from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { TestStore } from 'detent/test';
import { expect, it } from 'vitest';
import { Library, libraryHistory, load, page } from './fixtures/library';

it('records the browser’s moves, so that a session replays with no history', () => {
  const history = memoryHistory('/a/b');
  const tape = recorder();
  const { store, open, pageAt } = load(history, [libraryHistory, tape]);
  open('c');
  pageAt(0).send.set({ draft: 'kept' });
  history.back();
  history.forward();
  history.visit('/a/d');

  const timeline = replay(Library, parseLog(tape.text()));
  expect(timeline.stateAt(0)).toEqual(Library.state());
  expect(timeline.length).toBe(8);
  expect(timeline.state).toEqual(store.state);
});

it('has a TestStore account for a deep link and for Back', async () => {
  const history = memoryHistory('/a');
  const store = new TestStore(Library, {
    plugins: [libraryHistory],
    dependencies: (d) => d.set(BrowserHistory, history),
  });
  const { path } = Library.actions;
  await store.receive(path.push(page('a')), (s) => void push(s.path, page('a')));
  await store.send(path.push(page('b')), (s) => void push(s.path, page('b')));
  history.back();
  await store.receive(path.popFrom(1), (s) => pop(s.path));
  history.forward();
  await expect(store.finish()).rejects.toThrow('path.push');
});

it('gives a TestStore a history of its own by default', async () => {
  const store = new TestStore(Library, { plugins: [libraryHistory] });
  await store.send(Library.actions.path.push(page('a')), (s) => void push(s.path, page('a')));
  expect(store.dependencies.get(BrowserHistory).current().url).toBe('/a');
  await store.finish();
});
