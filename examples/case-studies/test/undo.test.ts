import { Clock, memoryStorage, Persistence } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { Note, Notepad, SavedNote, UndoableNote } from '../src/undo/notepad';
import { PAUSE_MS, undoable } from '../src/undo/undoable';

describe('undoable', () => {
  const Undoable = undoable(Note, {
    limit: 2,
    groupBy: (action) => Object.keys(Note.actions.set.extract(action) ?? {})[0],
  });
  const { actions } = Undoable;
  const titled = (...titles: string[]) => titles.map((title) => Note.state(title));

  function start() {
    const clock = new TestClock();
    const store = testStore(Undoable, { dependencies: (d) => d.set(Clock, clock) });
    /** Types a title, and asserts the titles of all the steps. */
    const type = (title: string, steps: string[]) =>
      store.send(actions.present.set({ title }), (s) => {
        s.present.title = title;
        s.steps = titled(...steps);
        s.at = steps.length - 1;
        s.burst = { key: 'title', time: clock.now() };
      });
    const go = (action, at: number, title: string) =>
      store.send(action, (s) => {
        s.present.title = title;
        s.at = at;
        s.burst = null;
      });
    return { store, clock, type, go };
  }

  it('makes one step of a burst, however long, and another after a pause', async () => {
    const { clock, type, go } = start();
    for (const title of ['T', 'Te', 'Tea']) {
      await clock.advance(PAUSE_MS - 1);
      await type(title, ['', title]);
    }
    await clock.advance(PAUSE_MS);
    await type('Teas', ['', 'Tea', 'Teas']);
    await go(actions.undone(), 1, 'Tea');
    await go(actions.undone(), 0, '');
    await go(actions.redone(), 1, 'Tea');
  });

  it('starts a step for another key, and for an action that has none', async () => {
    const { store, clock, type } = start();
    await type('Tea', ['', 'Tea']);
    await store.send(actions.present.set({ text: 'Milk' }), (s) => {
      s.present.text = 'Milk';
      s.steps.push(Note.state('Tea', 'Milk'));
      s.at = 2;
      s.burst = { key: 'text', time: clock.now() };
    });
    await store.send(actions.present.clearTapped(), (s) => {
      s.present = Note.state();
      s.steps = [Note.state('Tea'), Note.state('Tea', 'Milk'), Note.state()];
      s.burst = null;
    });
  });

  it('forgets what was undone at the next change, which joins no earlier burst', async () => {
    const { store, clock, type, go } = start();
    await type('A', ['', 'A']);
    await clock.advance(PAUSE_MS);
    await type('B', ['', 'A', 'B']);
    await go(actions.undone(), 1, 'A');
    await type('C', ['', 'A', 'C']);
    await store.send(actions.redone());
  });

  it('goes back no further than its limit', async () => {
    const { store, clock, type, go } = start();
    await type('A', ['', 'A']);
    await clock.advance(PAUSE_MS);
    await type('B', ['', 'A', 'B']);
    await clock.advance(PAUSE_MS);
    await type('C', ['A', 'B', 'C']);
    await go(actions.undone(), 1, 'B');
    await go(actions.undone(), 0, 'A');
    await store.send(actions.undone());
  });

  it('makes no step of an action that changes nothing, and can still redo', async () => {
    const { store, type, go } = start();
    await type('A', ['', 'A']);
    await go(actions.undone(), 0, '');
    await store.send(actions.present.clearTapped());
    await go(actions.redone(), 1, 'A');
  });
});

describe('the notepad', () => {
  const { actions } = Notepad;

  function open(text: string) {
    const clock = new TestClock();
    const storage = memoryStorage({ entries: { note: text } });
    const store = testStore(Notepad, {
      dependencies(d) {
        d.set(Clock, clock);
        d.set(Persistence, storage);
      },
    });
    async function saved() {
      await clock.advance(500);
      return SavedNote.load(store.dependencies);
    }
    return { store, saved };
  }

  it('starts from the saved note, and saves an undo as it does an edit', async () => {
    const tea = Note.state('Tea', 'Milk');
    const { store, saved } = open(JSON.stringify({ detent: 1, version: 1, value: tea }));
    await store.receive(actions.loaded(tea), (s) => {
      s.isLoading = false;
      s.note = UndoableNote.state('Tea', 'Milk');
    });
    await store.send(actions.note.present.clearTapped(), ({ note }) => {
      note.present = Note.state();
      note.steps.push(Note.state());
      note.at = 1;
    });
    expect(await saved()).toEqual(Note.state());
    await store.send(actions.note.undone(), ({ note }) => {
      note.present = tea;
      note.at = 0;
    });
    expect(await saved()).toEqual(tea);
  });

  it.each([
    ['damaged', '{oops'],
    ['no note', '{"detent":1,"version":1,"value":{"title":7}}'],
  ])('says so when what is saved is %s', async (_, text) => {
    await open(text).store.receive(actions.loadFailed(), (s) => {
      s.isLoading = false;
      s.couldNotLoad = true;
    });
  });
});
