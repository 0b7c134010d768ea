import { action, dialog, feature, oneOf, optional, payload, type StateOf, Uuid } from 'detent';
import { type Item, ItemEditor } from './item-editor';

const Destination = oneOf({
  edit: ItemEditor,
  confirm: dialog({ removeConfirmed: payload<string>() }),
});

interface PantryState {
  items: Item[];
  destination: StateOf<typeof Destination> | null;
}

const staples: Item[] = [
  { id: 'rice', name: 'Rice', amount: '2 kg' },
  { id: 'lentils', name: 'Red lentils', amount: '500 g' },
  { id: 'tomatoes', name: 'Tomatoes', amount: '4 tins' },
];

export const Pantry = feature({
  name: 'Pantry',
  state: (items = staples): PantryState => ({ destination: null, items }),
  actions: { addTapped: action(), editTapped: payload<Item>(), removeTapped: payload<Item>() },
  children: { destination: optional(Destination) },
}).reduce({
  addTapped(state, _, { deps }) {
    const blank = { id: deps.get(Uuid).next(), name: '', amount: '' };
    state.destination = { case: 'edit', state: ItemEditor.state(blank) };
  },
  editTapped(state, item) {
    state.destination = { case: 'edit', state: ItemEditor.state(item) };
  },
  removeTapped(state, item) {
    state.destination = {
      case: 'confirm',
      state: {
        title: `Remove ${item.name}?`,
        message: 'This cannot be undone.',
        buttons: [
          { label: 'Keep', role: 'cancel' },
          { label: 'Remove', role: 'destructive', action: 'removeConfirmed', payload: item.id },
        ],
      },
    };
  },
  destination: {
    edit: {
      saved(state, item) {
        const at = state.items.findIndex(({ id }) => id === item.id);
        if (at < 0) state.items.push(item);
        else state.items[at] = item;
      },
    },
    confirm: {
      removeConfirmed(state, id) {
        state.items = state.items.filter((item) => item.id !== id);
      },
    },
  },
});
