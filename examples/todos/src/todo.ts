import { action, Effect, feature } from 'detent';

/** One row. It knows nothing of the list, and gives the list its news as delegate actions. */
export const Todo = feature({
  name: 'Todo',
  state: (id: string, title: string, done = false) => ({
    id,
    title,
    done,
    /** The text being typed, while the row is being edited. */
    draft: null as string | null,
  }),
  actions: {
    toggled: action(),
    editTapped: action(),
    editFinished: action(),
    editCancelled: action(),
    deleteTapped: action(),
  },
  delegate: { renamed: action(), deleteRequested: action() },
  bindable: ['draft'],
}).reduce({
  toggled(state) {
    state.done = !state.done;
  },
  editTapped(state) {
    state.draft = state.title;
  },
  editFinished(state, _, { actions }) {
    const title = state.draft?.trim();
    state.draft = null;
    if (!title || title === state.title) return;
    state.title = title;
    return Effect.send(actions.renamed());
  },
  editCancelled(state) {
    state.draft = null;
  },
  deleteTapped: (_state, _, { actions }) => Effect.send(actions.deleteRequested()),
});
