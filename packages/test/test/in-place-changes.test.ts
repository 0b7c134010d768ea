import { action, customCopy, customEqual, each, Effect, feature, payload } from 'detent';
import { TestStore } from 'detent/test';
import { describe, expect, it, onTestFinished } from 'vitest';
import { failureOf } from './fixtures/failures';

class Account {
  entries = [{ amount: 1 }];
  owners = new Map([['a', 1]]);
  self = this;
}

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
  bump() {
    this.#value++;
  }
}

/** Tells nothing through getters. */
class Sealed {
  #value;
  constructor(value) {
    this.#value = value;
  }
  bump() {
    this.#value++;
  }
  [customEqual](other) {
    return this.#value === other.#value;
  }
  [customCopy]() {
    return new Sealed(this.#value);
  }
}

/** A store that holds `value`, and whose one action does `change` to its state. */
function holding(value, change, options) {
  const Holder = feature({
    name: 'Holder',
    state: () => ({ box: { value }, count: 0 }),
    actions: { changed: payload() },
  }).reduce({ changed: (state, given) => void change(state, given) });
  const store = new TestStore(Holder, options);
  return { store, changed: Holder.actions.changed };
}

const cases = [
  ['Date', () => new Date(0), (date) => date.setTime(1)],
  ['Date', () => Object.freeze(new Date(0)), (date) => date.setTime(1)],
  ['Uint8Array', () => new Uint8Array(2), (bytes) => (bytes[1] = 1)],
  ['ArrayBuffer', () => new ArrayBuffer(2), (buffer) => (new Uint8Array(buffer)[0] = 1)],
  ['URL', () => new URL('https://example.com'), (url) => url.searchParams.set('a', 'b')],
  ['Error', () => new Error('a'), (error) => (error.message = 'b')],
  ['Account', () => new Account(), (account) => (account.note = 'new')],
  ['Account', () => new Account(), (account) => account.entries[0].amount++],
  ['Account', () => new Account(), (account) => account.owners.set('a', 2)],
  ['Secret', () => new Secret(1), (secret) => secret.bump()],
  ['Sealed', () => new Sealed(1), (sealed) => sealed.bump()],
];

describe.each(cases)('a %s in state (%#)', (name, make, change) => {
  it('fails the test when a reducer changes it in place', async () => {
    const { store, changed } = holding(make(), (state) => change(state.box.value));
    const { message } = await failureOf('changed-in-place', store.send(changed()));
    expect(message).toContain(
      `Holder: a handler of \`changed\` changed the ${name} at \`state.box.value\` in place.`,
    );
    expect(message).toContain('Assign a new one instead');
  });

  it('passes while it is left alone', async () => {
    const { store, changed } = holding(make(), (state) => state.count++);
    await store.send(changed(), (s) => s.count++);
    expect(store.state.count).toBe(1);
  });
});

describe('a change in place', () => {
  it('fails a store that is not exhaustive too', async () => {
    const { store, changed } = holding(new Date(0), (s) => s.box.value.setTime(1), {
      exhaustive: false,
    });
    await failureOf('changed-in-place', store.send(changed()));
  });

  it('fails when it is to the payload', async () => {
    const { store, changed } = holding(null, (_, { due }) => due.setTime(1));
    const { message } = await failureOf(
      'changed-in-place',
      store.send(changed({ due: new Date(0) })),
    );
    expect(message).toContain('the Date at `payload.due`');
  });

  it('fails for a row that an earlier action added, and for an action from an effect', async () => {
    const Row = feature({
      name: 'Row',
      state: (id) => ({ id, due: new Date(0) }),
      actions: { tapped: action(), postponed: action() },
    }).reduce({
      tapped: (_s, _, { actions }) => Effect.send(actions.postponed()),
      postponed: (state) => void state.due.setTime(1),
    });
    const List = feature({
      name: 'List',
      state: () => ({ rows: [Row.state('a')] }),
      actions: { added: action() },
      children: { rows: each(Row) },
    }).reduce({ added: (state) => void state.rows.push(Row.state('b')) });

    const store = new TestStore(List);
    await store.send(List.actions.added(), (s) => s.rows.push(Row.state('b')));
    const { message } = await failureOf(
      'changed-in-place',
      store.send(List.actions.rows('b').tapped()),
    );
    expect(message).toContain('`rows.postponed` changed the Date at `state.rows[1].due`');
  });

  it('fails when the test’s own closure makes it, which would otherwise pass', async () => {
    const { store, changed } = holding(new Date(0), (state) => state.count++);
    const step = store.send(changed(), (s) => {
      s.count++;
      s.box.value.setTime(1);
    });
    expect((await failureOf('changed-in-place', step)).message).toContain(
      "the test's closure changed the Date at `s.box.value` in place",
    );
  });

  it('is not blamed on a reducer when something else made it', async () => {
    const account = new Account();
    const { store, changed } = holding(account, (state) => state.count++);
    account.entries.push({ amount: 2 });
    await store.send(changed(), (s) => s.count++);
    expect(store.state.count).toBe(1);
  });
});

describe('an instance that a reducer replaces', () => {
  it('is compared by its own equality', async () => {
    const { store, changed } = holding(
      new Sealed(1),
      (state, n) => (state.box.value = new Sealed(n)),
    );
    await store.send(changed(2), (s) => (s.box.value = new Sealed(2)));
    await failureOf(
      'state-mismatch',
      store.send(changed(3), (s) => (s.box.value = new Sealed(4))),
    );
  });

  it('is never called equal if it has #private fields and no equality', async () => {
    const { store, changed } = holding(null, (state) => (state.box.value = new Secret(1)));
    const step = store.send(changed(), (s) => (s.box.value = new Secret(1)));
    expect((await failureOf('state-mismatch', step)).message).toContain(
      'Secret has #private fields, so it equals only itself until it has a [customEqual] method',
    );
  });
});

describe('an instance whose getter fills a cache', () => {
  class Order {
    prices = [1, 2];
    note = null;
    cached = null;
    get total() {
      return (this.cached ??= this.prices.reduce((sum, price) => sum + price));
    }
  }

  it('may be read by a reducer', async () => {
    const { store, changed } = holding(
      new Order(),
      (state) => (state.count = state.box.value.total),
    );
    await store.send(changed(), (s) => void (s.count = 3));
    await store.finish();
  });

  it.each([
    (order) => (order.cached = 4),
    (order) => (order.note = order.total),
    (order) => order.prices.push(order.total),
  ])('still fails the test when a reducer changes it: %s', async (change) => {
    const { store, changed } = holding(new Order(), (state) => change(state.box.value));
    await failureOf('changed-in-place', store.send(changed()));
  });
});

it('fails the test when `getOrInsert` gets past the lock on a Map', async () => {
  if (!('getOrInsert' in Map.prototype)) {
    Map.prototype.getOrInsert = Map.prototype.set;
    onTestFinished(() => void delete Map.prototype.getOrInsert);
  }
  const { store, changed } = holding(null, (_, given) => given.getOrInsert('a', 1));
  const { message } = await failureOf('changed-in-place', store.send(changed(new Map())));
  expect(message).toContain('the Map at `payload`');
});

it('fails the test, with the path, when a reducer leaves a draft inside an Error', async () => {
  const { store, changed } = holding(null, (state) => {
    state.error = new Error('x', { cause: state.box });
  });
  const { message } = await failureOf('draft-in-state', store.send(changed()));
  expect(message).toContain('`state.error.cause` is a draft');
});
