import {
  action,
  Clock,
  createStore,
  Effect,
  feature,
  memoryStorage,
  optional,
  payload,
  Persistence,
  stored,
} from 'detent';
import { TestClock, TestStore } from 'detent/test';
import { describe, expect, it, vi } from 'vitest';
import { envelope, notesFeature, openNotes } from './fixtures/saved-notes';

/** A storage whose writes show at once and end when the test says so, as IndexedDB's do. */
function slowStorage(entries) {
  const inner = memoryStorage({ entries });
  const writes = [];
  const write = (key, contents) =>
    new Promise((resolve, reject) => {
      const before = inner.read(key);
      inner.write(key, contents);
      const fail = (error) => (inner.write(key, before), reject(error));
      writes.push({ key, resolve, fail });
    });
  return { storage: { ...inner, write }, writes };
}

const isPending = async (promise) =>
  (await Promise.race([promise, new Promise((resolve) => setImmediate(resolve, 'no'))])) === 'no';

describe('a save', () => {
  it('is written at once when there is no debounce', () => {
    const { store, storage } = openNotes({ version: 3 });
    store.send.typed('a');
    expect(storage.read('notes')).toBe('{"detent":1,"version":3,"value":"a"}');
  });

  it('waits for a pause, and then writes only the newest value', async () => {
    const { store, storage, clock } = openNotes({ debounce: 1000 });
    const write = vi.spyOn(storage, 'write');
    store.send.typed('a');
    await clock.advance(999);
    store.send.typed('ab');
    await clock.advance(999);
    expect(write).not.toHaveBeenCalled();
    await clock.advance(1);
    expect(write.mock.calls).toEqual([['notes', envelope('ab')]]);
  });

  it.each([
    [undefined, 5000],
    [1200, 1200],
  ])('is not put off for ever by steady changes (maxWait %s)', async (maxWait, due) => {
    const { store, storage, clock } = openNotes({ debounce: 1000, maxWait });
    for (let time = 0; time < due; time += 100) {
      expect(storage.read('notes')).toBeUndefined();
      store.send.typed(`at ${time}`);
      await clock.advance(100);
    }
    expect(storage.read('notes')).toBe(envelope(`at ${due - 100}`));
  });

  it('holds `finished` until the write that covers it has ended', async () => {
    const { storage, writes } = slowStorage();
    const { store, clock } = openNotes({ storage, debounce: 1000 });
    const first = store.send.typed('a');
    const second = store.send.typed('ab');
    await clock.advance(1000);
    expect(await isPending(Promise.race([first.finished, second.finished]))).toBe(true);
    writes[0].resolve();
    await Promise.all([first.finished, second.finished]);
    expect(writes).toHaveLength(1);
  });

  it('is flushed by dispose, which waits for it and leaves no sleep behind', async () => {
    const { storage, writes } = slowStorage();
    const { store, clock } = openNotes({ storage, debounce: 1000 });
    store.send.typed('a');
    const disposal = store.dispose();
    expect(await isPending(disposal)).toBe(true);
    writes[0].resolve();
    await disposal;
    await clock.run();
    expect([storage.read('notes'), clock.now()]).toEqual([envelope('a'), 0]);
  });

  it('survives the cancellation of its action', async () => {
    const { store, storage, clock } = openNotes({ debounce: 1000 });
    store.send.typed('a').cancel();
    await clock.advance(1000);
    expect(storage.read('notes')).toBe(envelope('a'));
  });

  it('survives its child, also one that goes in the same action, and may be given a draft', async () => {
    const Saved = stored('sheet', { debounce: 1000 });
    const Sheet = feature({
      name: 'Sheet',
      state: () => ({ lines: ['a'] }),
      actions: { done: action() },
    }).reduce({ done: (state) => (state.lines.push('b'), Saved.save(state.lines)) });
    const App = feature({
      name: 'App',
      state: () => ({ sheet: Sheet.state() }),
      children: { sheet: optional(Sheet) },
    }).reduce({ sheet: { done: (state) => void (state.sheet = null) } });
    const [storage, clock] = [memoryStorage(), new TestClock()];
    const store = createStore(App, {
      dependencies: (d) => (d.set(Persistence, storage), d.set(Clock, clock)),
    });
    store.scope('sheet').send.done();
    await clock.advance(1000);
    expect([store.state.sheet, storage.read('sheet')]).toEqual([null, envelope(['a', 'b'])]);
  });

  it('is written on dispose even if it had yet to get its turn in a concat', async () => {
    const Saved = stored('late', { debounce: 1000 });
    const App = feature({ name: 'App', state: () => ({}), actions: { go: action() } }).reduce({
      go: () =>
        Effect.concat(
          Effect.run(() => new Promise(() => {})),
          Saved.save(1),
        ),
    });
    const storage = memoryStorage();
    const store = createStore(App, { dependencies: (d) => d.set(Persistence, storage) });
    store.send.go();
    await store.dispose();
    expect(storage.read('late')).toBe(envelope(1));
  });

  it('goes to the storage of the subtree that asked', async () => {
    const Saved = stored('notes', { debounce: 1000 });
    const [outer, inner] = [memoryStorage(), memoryStorage()];
    const Notes = notesFeature(Saved);
    const App = feature({
      name: 'App',
      state: () => ({ a: Notes.state(), b: Notes.state() }),
      children: { a: Notes, b: Notes.withDependencies((d) => d.set(Persistence, inner)) },
    }).reduce({});
    const store = createStore(App, { dependencies: (d) => d.set(Persistence, outer) });
    store.scope('a').send.typed('outer');
    store.scope('b').send.typed('inner');
    await store.dispose();
    expect([outer.read('notes'), inner.read('notes')]).toEqual(
      ['outer', 'inner'].map((text) => envelope(text)),
    );
  });

  it('is what `load` gives while its write is still waiting, as a fresh copy', () => {
    const { store, storage, load } = openNotes({ debounce: 1000 });
    store.send.typed({ lines: ['a'] });
    load().lines.push('b');
    expect([load(), storage.keys()]).toEqual([{ lines: ['a'] }, []]);
  });

  it('is called off by a removal', async () => {
    const storage = memoryStorage({ entries: { notes: envelope('old') } });
    const { store, clock, load } = openNotes({ storage, debounce: 1000 });
    const save = store.send.typed('a');
    store.send.cleared();
    await save.finished;
    await clock.run();
    expect([load(), storage.keys()]).toEqual([undefined, []]);
  });
});

describe('a save that fails', () => {
  it('is reported once, and the next change tries again', async () => {
    const { store, storage, issues, load } = openNotes();
    storage.failToWrite = true;
    await store.send.typed('a').finished;
    expect(issues).toMatchObject([{ code: 'save-failed', key: 'notes' }]);
    expect(issues[0].message).toBe(
      'The saved state in "notes" could not be written: this memoryStorage is set to fail to write.',
    );
    expect(load()).toBe('a');
    storage.failToWrite = false;
    await store.send.typed('ab').finished;
    expect([storage.read('notes'), issues.length]).toEqual([envelope('ab'), 1]);
  });

  it.each([
    [false, envelope('a')],
    [true, undefined],
  ])('is tried once more on dispose, with no second report (fails: %s)', async (fails, held) => {
    const { store, storage, issues } = openNotes({ storage: memoryStorage({ failToWrite: true }) });
    await store.send.typed('a').finished;
    storage.failToWrite = fails;
    await store.dispose();
    expect([storage.read('notes'), issues.length]).toEqual([held, 1]);
  });

  it('names the path of what cannot be stored, and leaves the old value', async () => {
    const { store, issues, load } = openNotes();
    await store.send.typed('a').finished;
    await store.send.typed({ rows: [{ onTap() {} }] }).finished;
    expect(issues[0].message).toContain('value.rows[0].onTap is a function');
    expect(load()).toBe('a');
  });

  describe('with a `catch`', () => {
    const Saved = stored('notes', { debounce: 1000 });
    const App = feature({
      name: 'App',
      state: () => ({ problem: null }),
      actions: { typed: payload() },
      internal: { saveFailed: payload() },
    }).reduce({
      typed: (_state, text, { actions }) =>
        Saved.save(text, { catch: (error, { send }) => send(actions.saveFailed(error.code)) }),
      saveFailed: (state, code) => void (state.problem = code),
    });
    const failing = (clock) => (d) => {
      d.set(Persistence, memoryStorage({ failToWrite: true }));
      d.set(Clock, clock);
    };

    it('goes there once, and is not reported', async () => {
      const clock = new TestClock();
      const store = new TestStore(App, { dependencies: failing(clock) });
      await store.send(App.actions.typed('a'));
      await store.send(App.actions.typed('ab'));
      await clock.advance(1000);
      await store.receive(App.actions.saveFailed('save-failed'), (s) => {
        s.problem = 'save-failed';
      });
      await store.finish();
    });

    it('is reported all the same when the store is being disposed', async () => {
      const onIssue = vi.fn();
      const store = createStore(App, { dependencies: failing(new TestClock()), onIssue });
      store.send.typed('a');
      await store.dispose();
      expect(onIssue.mock.calls).toMatchObject([[{ code: 'save-failed' }]]);
    });
  });
});

describe('data that cannot be loaded', () => {
  it.each([
    ['damaged', '{"detent":1,'],
    ['from a newer version', envelope('future', 9)],
    ['from a version with no migration', envelope('past', 0)],
  ])('is backed up before a save replaces it, loaded or not: %s', async (_, text) => {
    const { store, storage } = openNotes({ storage: memoryStorage({ entries: { notes: text } }) });
    await store.send.typed('a').finished;
    await store.send.typed('ab').finished;
    expect(storage.keys().map((key) => [key, storage.read(key)])).toEqual([
      ['notes', envelope('ab')],
      ['notes.backup', text],
    ]);
  });

  it('never replaces an earlier backup, nor repeats one', async () => {
    const { store, storage } = openNotes();
    for (const [at, damage] of ['{1', '{2', '{1'].entries()) {
      storage.write('notes', damage);
      await store.send.typed(`text ${at}`).finished;
    }
    expect(storage.keys()).toEqual(['notes', 'notes.backup', 'notes.backup-2']);
    expect([storage.read('notes.backup'), storage.read('notes.backup-2')]).toEqual(['{1', '{2']);
  });

  it('is backed up before a removal too', async () => {
    const { store, storage } = openNotes({ storage: memoryStorage({ entries: { notes: '{' } }) });
    await store.send.cleared().finished;
    expect(storage.keys()).toEqual(['notes.backup']);
  });

  it('stays in place if the backup fails', async () => {
    const { storage, writes } = slowStorage({ notes: '{' });
    const { store, issues } = openNotes({ storage });
    const save = store.send.typed('a');
    writes[0].fail(new Error('quota'));
    await save.finished;
    expect([storage.read('notes'), storage.keys()]).toEqual(['{', ['notes']]);
    expect(issues).toMatchObject([{ code: 'save-failed' }]);
  });

  it('keeps saves in order while a slow backup is made', async () => {
    const { storage, writes } = slowStorage({ notes: '{' });
    const { store } = openNotes({ storage });
    store.send.typed('a');
    store.send.typed('ab');
    for (const at of [0, 1, 2]) await vi.waitFor(() => writes[at].resolve());
    await store.dispose();
    expect(writes.map(({ key }) => key)).toEqual(['notes.backup', 'notes', 'notes']);
    expect(storage.read('notes')).toBe(envelope('ab'));
  });

  it('is not replaced while the storage cannot say what it holds', async () => {
    const inner = memoryStorage({ entries: { notes: envelope('precious') } });
    const read = () => {
      throw new Error('EIO');
    };
    const { store, issues } = openNotes({ storage: { ...inner, read } });
    await store.send.typed('a').finished;
    expect([inner.read('notes'), issues[0].code]).toEqual([envelope('precious'), 'save-failed']);
  });
});

describe('with no storage given', () => {
  const Saved = stored('notes');
  const Notes = notesFeature(Saved);
  const state = (deps) => Notes.state(Saved.load(deps) ?? 'nothing');

  it('finds nothing on a server, and reports a save with the fix', async () => {
    const onIssue = vi.fn();
    const store = createStore(Notes, { state, onIssue });
    expect(store.state.text).toBe('nothing');
    await store.send.typed('a').finished;
    expect(onIssue.mock.calls[0][0].message).toContain('d.set(Persistence, fileStorage(folder))');
  });

  it.each(['preview', 'test'])('gives each %s store a memory of its own', async (context) => {
    let deps;
    const first = createStore(Notes, { context, state: (given) => state((deps = given)) });
    await first.send.typed('a').finished;
    expect(deps.get(Persistence).read('notes')).toBe(envelope('a'));
    expect(createStore(Notes, { context, state }).state.text).toBe('nothing');
  });
});
