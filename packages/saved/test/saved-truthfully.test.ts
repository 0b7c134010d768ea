// A save that ends with no report has been written.
import { action, Clock, createStore, feature, memoryStorage, Persistence, stored } from 'detent';
import { TestClock } from 'detent/test';
import { afterEach, expect, it, vi } from 'vitest';
import { envelope, notesFeature, openNotes } from './fixtures/saved-notes';

afterEach(() => void vi.unstubAllGlobals());

/** It shows a write at once, and keeps it only when the test says so. */
function cachingStorage({ rollsBack = false } = {}) {
  const [cache, disk, writes] = [memoryStorage(), new Map(), []];
  const write = (key, contents) =>
    new Promise<void>((resolve, reject) => {
      cache.write(key, contents);
      writes.push({
        keep: () => (disk.set(key, contents), resolve()),
        fail: () => (rollsBack && cache.remove(key), reject(new Error('quota'))),
      });
    });
  return { storage: { ...cache, write }, cache, disk, writes };
}

/** Each `go` returns one and the same effect. */
function savingAgain(storage, options = {}) {
  const save = stored('notes', options).save('same');
  const App = feature({ name: 'App', state: () => ({}), actions: { go: action() } }).reduce({
    go: () => save,
  });
  const [issues, clock] = [[], new TestClock()];
  const store = createStore(App, {
    dependencies: (d) => (d.set(Persistence, storage), d.set(Clock, clock)),
    onIssue: ({ code }) => issues.push(code),
  });
  return { save: () => store.send.go().finished, issues, clock, store };
}

it('fails a save along with the unfinished write of the same value, and tries again later', async () => {
  const { storage, disk, writes } = cachingStorage();
  const { save, issues, store } = savingAgain(storage);
  const both = Promise.all([save(), save()]);
  writes[0].fail();
  await both;
  expect(issues).toEqual(['save-failed', 'save-failed']);
  const disposal = store.dispose();
  await vi.waitFor(() => writes[1].keep());
  await disposal;
  expect(disk.get('notes')).toBe(envelope('same'));
});

it('writes a value again that the storage still shows after it failed to keep it', async () => {
  const { storage, disk, writes } = cachingStorage();
  const { save } = savingAgain(storage);
  await Promise.all([save(), writes[0].fail()]);
  await Promise.all([save(), writes[1].keep()]);
  expect(disk.get('notes')).toBe(envelope('same'));
});

it.each([
  [false, 0],
  [true, 1],
])('writes what seems to be there already only to a cached storage (%s)', async (cached, count) => {
  const storage = { ...memoryStorage({ entries: { notes: envelope('same') } }), cached };
  const write = vi.spyOn(storage, 'write');
  await savingAgain(storage).save();
  expect(write).toHaveBeenCalledTimes(count);
});

it('finishes a save whose effect is returned again while it is being written', async () => {
  const { storage, writes } = cachingStorage();
  const { save, clock, issues } = savingAgain(storage, { debounce: 10 });
  void save();
  await clock.advance(10);
  const second = save();
  writes[0].keep();
  await clock.advance(10);
  await second;
  expect(issues).toEqual([]);
});

it('repeats a removal that it heard of, if damaged data has come since', async () => {
  const storage = memoryStorage({ entries: { notes: envelope('one') } });
  const { store, clock } = openNotes({ storage });
  store.send.opened();
  storage.remove('notes');
  await clock.run();
  storage.write('notes', '{');
  await clock.run();
  await store.send.cleared().finished;
  expect(storage.keys()).toEqual(['notes.backup']);
});

it('does not take the undoing of its own failed write for another tab’s change', async () => {
  const { storage, writes } = cachingStorage({ rollsBack: true });
  let notify;
  const { store, clock } = openNotes({
    storage: { ...storage, watch: (_, emit) => void (notify = emit) },
  });
  store.send.opened();
  await Promise.all([store.send.typed('unsaved').finished, writes[0].fail()]);
  notify();
  await clock.run();
  expect(store.state.text).toBe('unsaved');
});

it('reports save-failed in a web view whose localStorage is null', async () => {
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('window', Object.assign(new EventTarget(), { localStorage: null }));
  const onIssue = vi.fn();
  await createStore(notesFeature(stored('notes')), { onIssue }).send.typed('a').finished;
  expect(onIssue.mock.calls).toMatchObject([
    [{ code: 'save-failed', message: expect.stringContaining('localStorage is turned off') }],
  ]);
});
