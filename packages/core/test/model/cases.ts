// What fast-check generates: a feature tree, and commands that each bring cards for the handlers.
import fc from 'fast-check';

const seed = fc.nat(2 ** 30);
const flag = (oneIn) => fc.nat(oneIn - 1).map((roll) => roll === oneIn - 1);
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const of = (kind, fields = {}) =>
  fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });

function feature(depth, isRoot = false) {
  const sharedChild = (oneIn) =>
    weighted([1, feature(isRoot ? 1 : 0)], [oneIn - 1, fc.constant(undefined)]);
  return of('feature', {
    shared: depth
      ? fc.record({ s: sharedChild(isRoot ? 2 : 5), t: sharedChild(isRoot ? 4 : 12) })
      : fc.constant({}),
    uses: fc.constantFrom([], ['s'], ['s'], ['t', 's']),
    // Whether it listens to what it uses.
    hears: fc.boolean(),
    subscribes: fc.constantFrom(...Array(9).fill(undefined), 'always', 'count', 'shared'),
    // How many names deep its listeners reach.
    listens: fc.constantFrom(0, 0, 1, 2, 4),
    hooks: fc.constantFrom([], [], [], [], ['after'], ['count'], ['f0'], ['f0', 'after', 'count']),
    branches: depth ? list(child(depth - 1), isRoot ? 1 : 0, 2) : fc.constant([]),
  });
}

function child(depth) {
  const plain = feature(depth);
  const held = weighted([4, plain], [1, of('self')]);
  const oneOf = (...cases) => of('oneOf', { branches: fc.tuple(...cases) });
  const each = of('each', { inner: weighted([3, held], [1, oneOf(held, held)]) });
  const screen = weighted([2, held], [1, oneOf(held, fc.oneof(held, of('dialog')))]);
  const stack = of('stack', { inner: screen });
  const inner = weighted([6, screen], [1, of('dialog')], [1, each], [1, stack]);
  const optional = of('optional', { inner });
  const tabs = oneOf(plain, fc.oneof(plain, each, optional, stack));
  return weighted([1, plain], [4, each], [3, optional], [2, stack], [1, tabs]);
}

const id = fc.constantFrom(0, 0, 0, 'other');
const run = of('run', {
  options: weighted(
    [2, fc.constant({})],
    [2, fc.record({ id })],
    [2, fc.record({ id, cancelInFlight: fc.constant(true) })],
    [2, fc.record({ id, debounce: fc.constantFrom(0, 2) })],
    [3, fc.record({ id, throttle: fc.constant(3) })],
  ),
  steps: list(fc.oneof(of('sleep', { ms: fc.constantFrom(1, 2, 5) }), of('send', { seed })), 0, 3),
  fails: flag(6),
  catches: fc.boolean(),
  ignoresSignal: flag(4),
});

function effect(depth) {
  const single = weighted(
    [6, run],
    [3, of('send', { seed })],
    [2, of('cancel', { id })],
    [1, of('dismiss')],
  );
  if (!depth) return single;
  const parts = list(effect(depth - 1), 0, 3);
  return weighted([3, single], [1, of('merge', { parts })], [1, of('concat', { parts })]);
}

const card = fc.record({
  edit: fc.constantFrom('none', 'count', 'count', 'rename', 'reshape', 'reshape', 'reshape'),
  seed,
  effect: fc.option(effect(2), { freq: 3 }),
  throws: flag(25),
});

const cards = list(card, 0, 4);
const command = weighted(
  [10, of('send', { seed, cards, settles: fc.boolean() })],
  [4, of('scope', { seed })],
  [2, of('read', { seed })],
  [3, of('subscribe', { seed, reads: fc.boolean(), sends: flag(3) })],
  [1, of('unsubscribe', { seed })],
  [4, of('advance', { ms: fc.constantFrom(1, 2, 3, 6), cards })],
  [2, of('cancel', { seed, disposes: flag(6) })],
);

export const cases = fc.record({ tree: feature(2, true), seed, commands: list(command, 1, 24) });
