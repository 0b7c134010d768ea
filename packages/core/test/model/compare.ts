import { deepStrictEqual } from 'node:assert';
import { Dealer, dice, wander } from './dealer';
import { ModelStore } from './model-store';
import { RealStore } from './real-store';
import { Session } from './session';
import { INSIDE, link, shapeAt } from './shape';

/** Fills in a command's scope, path and action from the model, so that the real store is not read. */
function aim(command, shape, { store, scopes }) {
  const die = dice(command.seed);
  // The newest scopes are favoured, so that one child gets several commands.
  const scope = die.roll(2) ? scopes.length - 1 : die.roll(scopes.length);
  if (command.kind === 'send') {
    const { path, state } = scopes[scope];
    // The model tells dialogs apart by serial, so a pushed one must not have one of the app's.
    const dealer = Object.assign(new Dealer(), { serial: -1000 });
    return { ...command, scope, action: dealer.action(shapeAt(shape, path), state, die) };
  }
  if (command.kind !== 'scope') return { ...command, scope };
  const { path, shape: found, state } = wander(shape, store.tree, die, 4);
  // An optional has no scope of its own.
  if (found.kind !== 'optional') return { ...command, path };
  return { ...command, path: state ? [...path, INSIDE] : [] };
}

/** Runs one case on the model and on the real store, and throws where they first differ. */
export async function compare({ tree, seed, commands }, reach) {
  const shape = link(tree);
  const model = new Session(ModelStore, shape, seed, reach);
  const real = new Session(RealStore, shape, seed);

  for (const given of [...commands, { kind: 'advance', ms: 50, cards: [] }]) {
    const command = aim(given, shape, model);
    const settles = command.settles || command.kind === 'advance';
    model.perform(command);
    const pending = real.perform(command);
    // Otherwise nothing is awaited, so the next command comes before any promise has had its turn.
    if (settles) {
      model.store.settle();
      await (pending ?? real.store.settle());
    }
    const expected = model.look(settles);
    if (expected.notifications.length) reach('a notification');
    deepStrictEqual(real.look(settles), expected);
  }
  model.scopes.forEach((_, scope) => deepStrictEqual(real.stateOf(scope), model.stateOf(scope)));
  deepStrictEqual(real.brokenSnapshots, []);
}
