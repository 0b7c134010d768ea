import { action, Effect, feature, payload } from 'detent';

export interface Item {
  id: string;
  name: string;
  amount: string;
}

/** Edits a copy of an item. It knows nothing of who shows it, or how. */
export const ItemEditor = feature({
  name: 'ItemEditor',
  state: (item: Item): Item => ({ ...item }),
  bindable: ['name', 'amount'],
  actions: { saveTapped: action(), cancelTapped: action() },
  delegate: { saved: payload<Item>() },
}).reduce({
  saveTapped(state, _, { actions }) {
    if (!state.name.trim()) return;
    return Effect.merge(Effect.send(actions.saved(state)), Effect.dismiss());
  },
  cancelTapped: () => Effect.dismiss(),
});
