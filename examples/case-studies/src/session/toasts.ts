import { action, each, Effect, feature, payload, removeById, type StateOf } from 'detent';

export const TOAST_MS = 4000;
const MOST_TOASTS = 3;

/** A message that goes by itself, unless the pointer or the focus is holding it. */
export const Toast = feature({
  name: 'Toast',
  state: (id: number, text: string) => ({ id, text, isHeld: false }),
  bindable: ['isHeld'],
  actions: { closeTapped: action() },
  delegate: { ended: action() },
})
  .reduce({ closeTapped: (_state, _, { actions }) => Effect.send(actions.ended()) })
  .subscription(
    (state) => !state.isHeld,
    (_, { actions }) =>
      Effect.run(async ({ send, sleep }) => {
        await sleep(TOAST_MS);
        send(actions.ended());
      }),
  );

export const Toasts = feature({
  name: 'Toasts',
  state: () => ({ nextId: 0, showing: [] as StateOf<typeof Toast>[] }),
  actions: { posted: payload<string>() },
  children: { showing: each(Toast) },
}).reduce({
  posted(state, text) {
    state.showing.push(Toast.state(state.nextId++, text));
    if (state.showing.length > MOST_TOASTS) state.showing.shift();
  },
  showing: {
    ended(state, _, { ids: [id] }) {
      removeById(state.showing, id);
    },
  },
});
