import fc from 'fast-check';
import { expect, it } from 'vitest';
import { action, createStore, feature } from 'detent';
import { parseLog, recorder, replay, shrink } from 'detent/replay';
import { Notes } from './fixtures/notes';

const typesOf = ({ text }) => parseLog(text).entries.flatMap((entry) => entry.type ?? []);
const logOf = (types) => parseLog(types.map((type) => JSON.stringify({ type })).join('\n'));

function recordNotes(finish) {
  const tape = recorder();
  const store = createStore(Notes, { plugins: [tape] });
  for (let round = 0; round < 100; round++) {
    store.send.added(`note ${round}`);
    store.send.shuffled();
    store.scope('notes', store.state.notes[0].id).send.pinned();
  }
  finish(store);
  store.send.shuffled();
  return parseLog(tape.text());
}

const Lift = feature({
  name: 'Lift',
  state: () => ({ floor: 0, rung: false }),
  actions: { rose: action(), fell: action(), rang: action(), idled: action() },
}).reduce({
  rose: (state) => void state.floor++,
  fell: (state) => void state.floor--,
  rang: (state) => void (state.rung = state.floor === 0),
  idled() {},
});

it('keeps only the actions that a failed check needs, in a log that replays as recorded', () => {
  const log = recordNotes((store) => {
    const { id } = store.state.notes.find((note) => note.text === 'note 41');
    store.scope('notes', id).send.edited('bad');
  });
  const lengths: number[] = [];
  const shrunk = shrink(Notes, log, {
    check: (state) => state.notes.every((note) => note.text !== 'bad'),
    onProgress: ({ length }) => lengths.push(length),
  });
  expect(typesOf(shrunk)).toEqual(['added', 'notes.edited']);
  expect(shrunk).toMatchObject({ length: 2, failure: 'the check returns false' });
  expect(parseLog(shrunk.text).entries.at(-1)).toHaveProperty('check');
  expect(replay(Notes, parseLog(shrunk.text)).state.notes).toMatchObject([{ text: 'bad' }]);
  expect(lengths).toEqual(lengths.toSorted((a, b) => b - a));
  expect(lengths.at(-1)).toBe(2);
});

it('keeps a handler throwing when there is no check', () => {
  const shrunk = shrink(
    Notes,
    recordNotes((store) => expect(() => store.send.crashed()).toThrow()),
  );
  expect(typesOf(shrunk)).toEqual(['crashed']);
  expect(shrunk.failure).toBe('crashed throws RangeError: no luck with 0 notes');
  expect(replay(Notes, parseLog(shrunk.text)).failures).toHaveLength(1);
});

it('takes a check that throws, and finds a bug that later actions hide', () => {
  const check = (state) => void expect(state.floor).toBeLessThan(2);
  expect(
    typesOf(shrink(Lift, logOf(['rose', 'idled', 'rose', 'fell', 'fell']), { check })),
  ).toEqual(['rose', 'rose']);
});

it('takes out actions that can only go together', () => {
  const log = logOf(['rose', 'rose', 'rose', 'fell', 'fell', 'fell', 'rang']);
  expect(typesOf(shrink(Lift, log, { check: (state) => !state.rung }))).toEqual(['rang']);
});

it('finds nothing in a log that passes', () => {
  expect(shrink(Lift, logOf(['rose']), { check() {} })).toBeUndefined();
});

it('refuses a log that does not fit, and a check that is not synchronous', () => {
  expect(() => shrink(Lift, logOf(['rise']))).toThrow('Did you mean "rose"?');
  expect(() => shrink(Lift, logOf(['rose']), { check: async () => false })).toThrow('synchronous');
});

it('leaves no action that could be taken out', () => {
  const check = (state) => !(state.rung && state.floor === 3);
  const types = fc.array(fc.constantFrom('rose', 'fell', 'rang', 'idled'), {
    maxLength: 200,
    size: 'max',
  });
  fc.assert(
    fc.property(types, (list) => {
      const shrunk = shrink(Lift, logOf(list), { check });
      fc.pre(shrunk !== undefined);
      expect(typesOf(shrunk)).toEqual(['rang', 'rose', 'rose', 'rose']);
    }),
    { seed: 1, numRuns: 30 },
  );
});
