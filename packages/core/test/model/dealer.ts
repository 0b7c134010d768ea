// The generated app's own logic, which the model and the real store both run. Each handler plays the
// next card, so a handler that runs out of turn shows at once, and each chain of actions has an end.
import { original } from 'immer';
import { fieldsOf, follow, idOf, keysOf, shapeAt } from './shape';

const ROW_IDS = [0, 'a', 1, '1'];

/** Dice that follow from a seed: `roll(n)` is below n, and `pick` takes an item. */
export function dice(seed) {
  const roll = (sides) => {
    seed = (Math.imul(seed, 1_103_515_245) + 1_013_904_223) >>> 0;
    return (seed >>> 12) % sides;
  };
  return { roll, pick: (items) => items[roll(items.length)] };
}

/** A walk down to some child, or none. `fields` lead from the first state to the last. */
export function wander(shape, state, { roll, pick }, stopsOneIn) {
  const [path, fields] = [[], []];
  for (let keys; (keys = keysOf(shape, state)).length;) {
    if (!roll(shape.kind === 'feature' ? stopsOneIn : 5)) break;
    const key = pick(keys);
    const next = fieldsOf(shape, state, key);
    path.push(key);
    fields.push(...next);
    [shape, state] = [shapeAt(shape, [key]), follow(state, next)];
  }
  return { shape, state, path, fields };
}

export class Dealer {
  cards = [];
  serial = 0;
  /** For each feature, the last state that one of its handlers was given: what an undo restores. */
  earlier = new Map();

  /** A new state. `room` limits how deep a recursive one goes. */
  fresh(shape, die, room, id = die.pick(ROW_IDS)) {
    const some = () => ROW_IDS.slice(0, room > 0 ? die.pick([0, 1, 2, 2, 3]) : 0);
    const inner = (rowId) => this.fresh(shape.inner, die, room - 1, rowId);
    switch (shape.kind) {
      case 'dialog':
        return { id: `dialog ${++this.serial}`, title: 'Sure?', buttons: [] };
      case 'each':
        return some().map((rowId) => inner(rowId));
      case 'stack': {
        const entries = some().map((_, entryId) => ({ id: entryId, state: inner() }));
        return { nextId: entries.length, entries };
      }
      case 'optional':
        return some().length ? inner() : null;
      case 'oneOf': {
        const name = die.pick(Object.keys(shape.branches));
        return { case: name, state: this.fresh(shape.branches[name], die, room, id) };
      }
    }
    const state = { id, born: ++this.serial, count: 0 };
    for (const name in shape.branches) state[name] = this.fresh(shape.branches[name], die, room);
    return state;
  }

  /** An action for this state or for one of its descendants. */
  action(outer, outerState, die) {
    if (outer.uses.length && die.roll(2)) return { used: die.pick(outer.uses), name: 'heard' };
    const { shape, state, path } = wander(outer, outerState, die, 2);
    switch (shape.kind) {
      case 'feature':
        return { path, name: die.pick(['heard', 'heard', 'quiet']) };
      case 'dialog':
        return { path, name: 'answered' };
      case 'optional':
        return { path, name: 'dismiss' };
      case 'stack':
        return die.roll(2)
          ? { path, name: 'push', payload: this.fresh(shape.inner, die, 1) }
          : { path, name: 'popFrom', payload: die.pick(keysOf(shape, state)) ?? 0 };
    }
    if (shape.kind === 'oneOf' || state.length) return this.action(outer, outerState, die);
    // A list has no actions of its own, so this one is for a row that is not there.
    const row = shape.inner.kind === 'oneOf' ? [0, 'o0'] : [0];
    return { path: [...path, ...row], name: 'heard' };
  }

  /** A handler: edits the draft, and gives the description of an effect, if any. */
  play(shape, draft) {
    const card = this.cards.shift();
    if (!card) return undefined;
    const die = dice(card.seed);
    if (card.edit === 'count') draft.count += 1;
    // A row cannot see its siblings, so it takes an id that none of them can have.
    if (card.edit === 'rename') draft.id = `own ${++this.serial}`;
    if (card.edit === 'reshape') this.reshape(shape, draft, die);
    this.earlier.set(shape, original(draft));
    if (card.throws) throw new Error('handler');
    return card.effect && this.address(card.effect, shape, draft);
  }

  /** A subscription's start: the next card's effect or, with none, one that waits and then sends. */
  subscribed({ uses }) {
    const steps = [
      { kind: 'sleep', ms: 5 },
      { kind: 'send', seed: this.serial },
    ];
    const effect = this.cards.shift()?.effect ?? { kind: 'run', options: {}, steps };
    return this.address(effect, { kind: 'feature', uses }, {});
  }

  address(effect, shape, state) {
    const each = (parts) => parts.map((part) => this.address(part, shape, state));
    if (effect.kind === 'send')
      return { ...effect, action: this.action(shape, state, dice(effect.seed)) };
    if (effect.kind === 'run')
      return { ...effect, label: ++this.serial, steps: each(effect.steps) };
    return effect.parts ? { ...effect, parts: each(effect.parts) } : effect;
  }

  reshape(outer, draft, die) {
    const { shape, state, fields } = wander(outer, draft, die, 4);
    if (!fields.length) return;
    const put = (value) => (follow(draft, fields.slice(0, -1))[fields.at(-1)] = value);
    const replace = (id) => put(this.fresh(shape, die, 1, id));
    const newChild = () => this.fresh(shape.inner, die, 1);
    const somewhere = (items) => die.roll(items.length || 1);
    const undo = () => this.earlier.has(shape) && put(this.earlier.get(shape));
    const edits = {
      dialog: [replace],
      oneOf: [replace, () => replace(idOf(state))],
      optional: [replace, () => put(null), () => put(newChild())],
      feature: [
        replace,
        undo,
        undo,
        () => replace(state.id),
        () => (state.id = die.pick(ROW_IDS)),
        () => (state.count += 1),
      ],
      each: [
        replace,
        () => state.reverse(),
        () => state.length && state.push(state.shift()),
        () => state.splice(somewhere(state), 1),
        () => state.splice(somewhere(state), 0, newChild()),
        () => put(state.filter(() => die.roll(2))),
      ],
      stack: [
        () => state.entries.push({ id: state.nextId++, state: newChild() }),
        () => state.entries.splice(somewhere(state.entries), 1),
        () => state.entries.splice(somewhere(state.entries)),
        () => state.entries.reverse(),
      ],
    };
    die.pick(edits[shape.kind])();
  }
}
