import { Effect } from 'detent';
import { isDraft, produce, setAutoFreeze } from 'immer';
import { describe, expect, it, onTestFinished } from 'vitest';
import { change, family, noted, Puppet, puppet, start } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';
import { settle, work } from './fixtures/work';

class Account {
  #balance = 0;
  owner = { name: 'nobody' };
  deposit() {
    return ++this.#balance;
  }
}

function unfrozenParts(value, path = 'state') {
  if (typeof value !== 'object' || !value) return [];
  const below = Object.entries(value).flatMap(([key, part]) =>
    unfrozenParts(part, `${path}.${key}`),
  );
  return Object.isFrozen(value) ? below : [path, ...below];
}

describe('the state', () => {
  it('is frozen all the way down: at first, after a child’s edit and after a parent’s', () => {
    const { store } = watch(family());
    expect(unfrozenParts(store.state)).toEqual([]);
    store.scope('rows', 'a').send.noted({ deep: [{}] });
    expect(unfrozenParts(store.state)).toEqual([]);
    change(store, (state) => state.rows.push(Puppet.state('c')));
    expect(unfrozenParts(store.state)).toEqual([]);
  });

  it('is frozen below a value that was only frozen on top', () => {
    const { store } = watch(Puppet, { state: Object.freeze(Puppet.state()) });
    expect(unfrozenParts(store.state)).toEqual([]);
    store.send.noted(Object.freeze({ inner: {} }));
    expect(unfrozenParts(store.state)).toEqual([]);
  });

  it('is frozen though the app has turned immer’s freezing off', () => {
    setAutoFreeze(false);
    onTestFinished(() => setAutoFreeze(true));
    const { store } = watch(Puppet);
    change(store, (state) => state.notes.push({}));
    expect(unfrozenParts(store.state)).toEqual([]);
  });

  it('is frozen though the send came from inside an immer recipe', () => {
    const { store } = watch(Puppet);
    produce({ item: { n: 1 } }, (draft) => void store.send.noted(draft.item));
    expect(store.state.notes).toEqual([{ n: 1 }]);
    expect(unfrozenParts(store.state)).toEqual([]);
  });

  it('is the same object until something changes, and shares what did not', () => {
    const { store } = watch(family());
    const before = store.state;
    change(store.scope('rows', 'a'), () => {});
    expect(store.state).toBe(before);
    store.scope('rows', 'a').send.incremented();
    const after = store.state;
    expect(store.state).toBe(after);
    expect(after.rows[1]).toBe(before.rows[1]);
    expect(after.header).toBe(before.header);
    expect([before.rows[0].count, after.rows[0].count]).toEqual([0, 1]);
  });

  it('does not follow later changes to the object that it started from', () => {
    const state = Puppet.state();
    const { store } = watch(Puppet, { state });
    state.notes.push('later');
    expect(store.state.notes).toEqual([]);
  });

  it('holds Maps and Sets that a handler can edit and a view cannot', () => {
    const Tags = puppet('Tags', { state: () => ({ tags: new Map([['a', new Set([1])]]) }) });
    const { store } = watch(Tags);
    const before = store.state;
    change(store, (state) => state.tags.get('a').add(2));
    expect([...before.tags.get('a')]).toEqual([1]);
    expect([...store.state.tags.get('a')]).toEqual([1, 2]);
    for (const { tags } of [before, store.state]) {
      expect(() => tags.set('b', new Set())).toThrow();
      expect(() => tags.get('a').add(3)).toThrow();
    }
  });

  it('keeps no draft in a new Set inside a new Map', () => {
    const { store } = watch(Puppet);
    store.send.noted({ n: 1 });
    change(store, (state) => (state.index = new Map([['all', new Set([state.notes[0]])]])));
    const [member] = store.state.index.get('all');
    expect(isDraft(member)).toBe(false);
    expect(member).toEqual({ n: 1 });
  });

  it('keeps no draft in a new Set inside a Map that was there', () => {
    const { store } = watch(puppet('Index', { state: () => ({ index: new Map() }) }));
    store.send.noted({ n: 1 });
    change(store, (state) => {
      state.notes[0].n = 2;
      state.index.set('all', new Set([{ wrapped: state.notes[0] }]));
    });
    expect([...store.state.index.get('all')]).toEqual([{ wrapped: { n: 2 } }]);
  });

  it('leaves a class instance as it is, in the first state and in a payload', () => {
    const [first, sent] = [new Account(), new Account()];
    const { store } = watch(Puppet, { state: { ...Puppet.state(), notes: [first] } });
    store.send.noted(sent);
    expect(store.state.notes[0]).toBe(first);
    expect(store.state.notes[1]).toBe(sent);
    for (const account of [first, sent]) {
      expect([account, account.owner].map(Object.isFrozen)).toEqual([false, false]);
      expect(account.deposit()).toBe(1);
    }
  });

  it('holds Dates and typed arrays', () => {
    const { store } = watch(Puppet);
    store.send.noted({ at: new Date(5), bytes: new Uint8Array([1, 2]) });
    expect(store.state.notes).toEqual([{ at: new Date(5), bytes: new Uint8Array([1, 2]) }]);
  });
});

describe('a payload', () => {
  function received(value) {
    const { store } = watch(Puppet);
    store.send.noted(value);
    return store.state.notes[0];
  }

  it('is a frozen copy, and the caller’s object stays writable', () => {
    const given = { list: [{ n: 1 }], map: new Map([['a', { n: 1 }]]), set: new Set([1]) };
    const copy = received(given);
    given.list[0].n = 2;
    given.map.get('a').n = 2;
    given.set.add(2);
    expect(copy).toEqual({ list: [{ n: 1 }], map: new Map([['a', { n: 1 }]]), set: new Set([1]) });
    expect(unfrozenParts(copy)).toEqual([]);
  });

  it('is copied when a hand-written action is dispatched', () => {
    const { store } = watch(Puppet);
    const action = { type: 'noted', payload: { n: 1 } };
    store.dispatch(action);
    action.payload.n = 2;
    expect(store.state.notes).toEqual([{ n: 1 }]);
  });

  it('is taken when it is sent, not when its turn comes', () => {
    const { store } = watch(Puppet);
    const progress = { n: 1 };
    const body = ({ send }) => {
      send({ type: 'noted', payload: progress });
      progress.n = 2;
    };
    start(store, Effect.run(body));
    expect(store.state.notes).toEqual([{ n: 1 }]);
  });

  it('shares what is a snapshot already', () => {
    const { rows } = watch(family()).store.state;
    expect(received(rows)).toBe(rows);
    expect(received({ rows }).rows).toBe(rows);
  });

  it('holds the value of a draft as it was at that moment', () => {
    const { store } = watch(family());
    store.send.did((state) => {
      state.header.count = 1;
      const effect = Effect.send(noted({ held: [state.header] }));
      state.header.count = 2;
      return effect;
    });
    expect(store.state.notes[0].held[0].count).toBe(1);
    expect(store.state.header.count).toBe(2);
  });

  it('holds no draft inside a Map or a Set', () => {
    const { store } = watch(family());
    store.send.did((state) => Effect.send(noted(new Map([['a', new Set([state.header])]]))));
    expect([...store.state.notes[0].get('a')]).toEqual([Puppet.state('header')]);
  });

  it('holds the value of a drafted Map', () => {
    const { store } = watch(puppet('Index', { state: () => ({ index: new Map() }) }));
    store.send.did((state) => Effect.send(noted(state.index.set('a', { n: 1 }))));
    expect(isDraft(store.state.notes[0])).toBe(false);
    expect(store.state.notes[0]).toEqual(new Map([['a', { n: 1 }]]));
  });

  it('reads each property once', () => {
    let reads = 0;
    const copy = received({
      get n() {
        return ++reads;
      },
    });
    expect([copy.n, reads]).toEqual([1, 1]);
  });

  it('keeps the key `__proto__` as data', () => {
    const copy = received(JSON.parse('{"__proto__":{"admin":true}}'));
    expect(Object.keys(copy)).toEqual(['__proto__']);
    expect(copy.admin).toBeUndefined();
  });

  it('keeps a null prototype', () => {
    const copy = received(Object.assign(Object.create(null), { n: 1 }));
    expect([Object.getPrototypeOf(copy), copy.n]).toEqual([null, 1]);
  });

  it('keeps a cycle, and a part that is there twice', () => {
    const part = {};
    const given = { one: part, other: part };
    given.self = given;
    const copy = received(given);
    expect(copy.self).toBe(copy);
    expect(copy.one).toBe(copy.other);
  });

  it.each([0, '', false, null, NaN])('may be %s', (value) => {
    expect(received(value)).toBe(value);
  });

  it('cannot be changed by a handler, and the error says what to do', () => {
    const { store } = watch(
      puppet('Sorter', { listeners: { noted: (_, list) => void list.sort() } }),
    );
    expect(thrownBy(() => store.send.noted([2, 1])).message).toContain('Copy it to change it');
  });
});

describe('an effect’s `state`', () => {
  it('is the frozen state just after its handler, whatever happens next', () => {
    const { store } = watch(family({ header: { did: (state) => void (state.header.count = 2) } }));
    const job = work();
    store.scope('header').send.did((state) => {
      state.count = 1;
      return job.effect;
    });
    expect([job.context.state.count, store.state.header.count]).toEqual([1, 2]);
    expect(unfrozenParts(job.context.state)).toEqual([]);
  });

  it('includes what the children have done', () => {
    const { store } = watch(family());
    const job = work();
    store.scope('rows', 'b').send.incremented();
    start(store, job.effect);
    store.scope('rows', 'b').send.incremented();
    expect(job.context.state.rows[1].count).toBe(1);
  });

  it.each([
    ['reads the draft', (state) => () => state.count],
    ['writes to the draft', (state) => () => (state.count = 1)],
    [
      'sends a part of it',
      ({ notes }) =>
        (send) =>
          send(noted(notes)),
    ],
    [
      'reads a drafted Map',
      ({ index }) =>
        () =>
          index.get('a'),
    ],
    [
      'reads a drafted Set',
      ({ tags }) =>
        () =>
          tags.has(1),
    ],
  ])('is what an effect is told to use when it %s', async (_, capture) => {
    const state = () => ({ index: new Map([['a', 1]]), tags: new Set([1]) });
    const { store, reported } = watch(puppet('Index', { state }));
    store.send.did((draft) => {
      const use = capture(draft);
      return Effect.run(async ({ send }) => use(send));
    });
    await settle();
    expect(reported('draft-escaped').message).toMatch(
      /^Index: an effect of `did` used the handler’s draft.*own `state` argument/,
    );
  });

  it.each([new Map([['a', 1]]), new Set([1])])(
    'is what an effect is told to use when it sends a drafted %o',
    async (collection) => {
      const Index = puppet('Index', { state: () => ({ collection }) });
      const { store, reported } = watch(Index);
      const handler = ({ collection }) => Effect.run(async ({ send }) => send(noted(collection)));
      await store.send.did(handler).finished;
      reported('draft-escaped');
    },
  );
});
