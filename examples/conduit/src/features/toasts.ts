import { Effect, feature, payload } from 'detent';

export const TOAST_TIME = 5000;

export const Toasts = feature({
  name: 'Toasts',
  state: () => ({ nextId: 0, showing: [] as { id: number; text: string }[] }),
  actions: { shown: payload<string>(), closed: payload<number>() },
}).reduce({
  shown(state, text, { actions }) {
    const id = state.nextId++;
    state.showing = [...state.showing.filter((toast) => toast.text !== text), { id, text }];
    return Effect.run(async ({ sleep, send }) => {
      await sleep(TOAST_TIME);
      send(actions.closed(id));
    });
  },
  closed(state, id) {
    state.showing = state.showing.filter((toast) => toast.id !== id);
  },
});
