import { action, Effect, feature, payload, type StateOf, stored } from 'detent';
import * as z from 'zod/mini';
import { undoable } from './undoable';

/** Knows nothing of undo. */
export const Note = feature({
  name: 'Note',
  state: (title = '', text = '') => ({ title, text }),
  bindable: ['title', 'text'],
  actions: { clearTapped: action() },
}).reduce({
  clearTapped(state) {
    state.title = state.text = '';
  },
});

export const SavedNote = stored('note', {
  debounce: 500,
  schema: z.object({ title: z.string(), text: z.string() }),
});

export const UndoableNote = undoable(Note, {
  limit: 20,
  // Typing is grouped by its field.
  groupBy: (action) =>
    Note.actions.set.match(action) ? Object.keys(action.payload).join() : undefined,
}).onChange(
  (state) => state.present,
  (_state, note) => SavedNote.save(note),
);

export const Notepad = feature({
  name: 'Notepad',
  state: () => ({ note: UndoableNote.state(), isLoading: true, couldNotLoad: false }),
  internal: { loaded: payload<StateOf<typeof Note>>(), loadFailed: action() },
  children: { note: UndoableNote },
})
  .reduce({
    // A parent's edit: it is no step to undo, and it is not saved again.
    loaded(state, { title, text }) {
      state.note = UndoableNote.state(title, text);
      state.isLoading = false;
    },
    loadFailed(state) {
      state.isLoading = false;
      state.couldNotLoad = true;
    },
  })
  .subscription(
    (state) => state.isLoading,
    (_, { actions }) =>
      Effect.run(({ send, deps }) => send(actions.loaded(SavedNote.load(deps) ?? Note.state())), {
        catch: (_error, { send }) => send(actions.loadFailed()),
      }),
  );
