import { Uuid } from 'detent';
import { testStore } from 'detent/vitest';
import { it } from 'vitest';
import { Pantry } from '../src/sheet/pantry';

const { actions } = Pantry;
const { edit, confirm, dismiss } = actions.destination;
const rice = { id: 'rice', name: 'Rice', amount: '2 kg' };

it('adds an item from the sheet once it has a name', async () => {
  const store = testStore(Pantry, {
    state: Pantry.state([rice]),
    dependencies: (d) => d.set(Uuid, { next: () => 'new' }),
  });
  const salt = { id: 'new', name: 'Salt', amount: '' };
  await store.send(actions.addTapped(), (s) => {
    s.destination = { case: 'edit', state: { id: 'new', name: '', amount: '' } };
  });
  await store.send(edit.saveTapped());
  await store.send(edit.set({ name: 'Salt' }), (s) => {
    s.destination = { case: 'edit', state: salt };
  });
  await store.send(edit.saveTapped());
  await store.receive(edit.saved(salt), (s) => {
    s.items.push(salt);
  });
  await store.receive(dismiss(), (s) => {
    s.destination = null;
  });
});

it.each([
  ['keeps an edit that is saved', edit.saveTapped()],
  ['drops an edit that is cancelled', edit.cancelTapped()],
])('%s', async (_, tap) => {
  const store = testStore(Pantry, { state: Pantry.state([rice]) });
  const less = { ...rice, amount: '1 kg' };
  await store.send(actions.editTapped(rice), (s) => {
    s.destination = { case: 'edit', state: rice };
  });
  await store.send(edit.set({ amount: '1 kg' }), (s) => {
    s.destination = { case: 'edit', state: less };
  });
  await store.send(tap);
  if (edit.saveTapped.match(tap)) {
    await store.receive(edit.saved(less), (s) => {
      s.items = [less];
    });
  }
  await store.receive(dismiss(), (s) => {
    s.destination = null;
  });
});

it('removes an item only after a confirmation', async () => {
  const store = testStore(Pantry, { state: Pantry.state([rice]) });
  const ask = () =>
    store.send(actions.removeTapped(rice), (s) => {
      s.destination = {
        case: 'confirm',
        state: {
          title: 'Remove Rice?',
          message: 'This cannot be undone.',
          buttons: [
            { label: 'Keep', role: 'cancel' },
            { label: 'Remove', role: 'destructive', action: 'removeConfirmed', payload: 'rice' },
          ],
        },
      };
    });
  await ask();
  await store.send(dismiss(), (s) => {
    s.destination = null;
  });
  await ask();
  await store.send(confirm.removeConfirmed('rice'), (s) => {
    s.items = [];
    s.destination = null;
  });
});
