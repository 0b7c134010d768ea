import { Effect, oneOf } from 'detent';
import { describe, expect, it } from 'vitest';
import { Counter } from './fixtures/features';
import { places } from './fixtures/places';
import { change, family, note, noted, Puppet, puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { settle, statuses, work } from './fixtures/work';

describe.each(places)('the identity of $name', (place) => {
  // Each way for the child to go: a holder loses it, or another id takes its place.
  const endings = [...place.removals, place.hold(family().state('another'))];

  function running(listeners) {
    const { store, log } = watch(place.parent(listeners, family()));
    const child = store.scope(...place.path);
    const [own, below, parent] = [work(), work(), work()];
    start(store, parent.effect);
    start(child.scope('rows', 'b'), below.effect);
    start(child, own.effect);
    return { store, log, child, own, jobs: [own, below, parent] };
  }

  it.for(endings)(
    'takes its and its descendants’ effects with it, not the parent’s (%#)',
    (slot) => {
      const { store, jobs } = running();
      change(store, (state) => (state.slot = slot));
      expect(statuses(...jobs)).toEqual(['cancelled', 'cancelled', 'running']);
    },
  );

  it.for(endings)('never starts what it returned in the action that ended it (%#)', (slot) => {
    const [returned, reaction] = [work(), work()];
    const did = (state) => {
      state.slot = slot;
      return reaction.effect;
    };
    const { store, log } = watch(place.parent(place.listen({ did }), family()));
    start(store.scope(...place.path), Effect.merge(returned.effect, note('lost')));
    expect(statuses(returned, reaction)).toEqual(['not started', 'running']);
    expect(log).toEqual([place.type('did')]);
  });

  it.for(endings)(
    'has the actions that it queued dropped silently once it has gone (%#)',
    (slot) => {
      const incremented = (state) => void (state.slot = slot);
      const { store, log } = watch(place.parent(place.listen({ incremented }), family()));
      const leave = Effect.send(Puppet.actions.incremented());
      const run = Effect.run(({ send }) => send(noted('lost')));
      start(store.scope(...place.path), Effect.merge(leave, note('lost'), run));
      expect(log).toEqual([place.type('did'), place.type('incremented')]);
    },
  );

  it('lasts through fresh state with the same id', () => {
    const { store, child, jobs } = running();
    change(store, (state) => (state.slot = place.hold({ ...family().state(), count: 5 })));
    expect(statuses(...jobs)).toEqual(['running', 'running', 'running']);
    expect(store.scope(...place.path)).toBe(child);
    expect(child.state.count).toBe(5);
  });

  it.each([
    ['no listener', {}],
    [
      'a listener that edits',
      place.listen({ did: (state) => void (place.reach(state).count += 1) }),
    ],
  ])('lasts through the child’s edit of its own id, with %s', (_, listeners) => {
    const { store, child, own, jobs } = running(listeners);
    const returned = work();
    child.send.did((state) => {
      state.id = 'saved';
      return returned.effect;
    });
    change(store, (state) => (place.reach(state).count += 1));
    own.context.send(noted('arrived'));
    expect(statuses(...jobs, returned)).toEqual(['running', 'running', 'running', 'running']);
    expect(place.reach(store.state)).toMatchObject({ id: 'saved', notes: ['arrived'] });
    expect(child.state).toBe(place.reach(store.state));
  });

  it('ends when the parent edits its id', () => {
    const { store, jobs } = running();
    change(store, (state) => (place.reach(state).id = 'another'));
    expect(statuses(...jobs)).toEqual(['cancelled', 'cancelled', 'running']);
  });
});

describe('a row', () => {
  it('keeps its effects and its scope through reordering and its neighbours’ coming and going', () => {
    const { store } = watch(family());
    const [row, job] = [store.scope('rows', 'b'), work()];
    start(row, job.effect);
    for (const edit of [
      (rows) => rows.reverse(),
      (rows) => rows.unshift(Puppet.state('c')),
      (rows) => rows.pop(),
    ]) {
      change(store, (state) => edit(state.rows));
      job.context.send(Puppet.actions.incremented());
    }
    expect(store.state.rows.map(({ id, count }) => [id, count])).toEqual([
      ['c', 0],
      ['b', 3],
    ]);
    expect(store.scope('rows', 'b')).toBe(row);
  });

  it('is found under its new id once it has changed it, and no longer under the old', () => {
    const seen = [];
    const { store } = watch(family().after((_, { ids }) => void seen.push(ids)));
    const row = store.scope('rows', 'a');
    row.send.did((state) => {
      state.id = 17;
      return note('saved');
    });
    expect(store.scope('rows', 17)).toBe(row);
    expect(store.scope('rows', 'a')).toBeNull();
    expect(seen.at(-1)).toEqual([17]);
  });

  it('can be found by the parent’s listener in the action that changes its id', () => {
    const did = (state, _, { ids: [id] }) => {
      state.notes.push(state.rows.some((row) => row.id === id));
    };
    const { store } = watch(family({ rows: { did } }));
    change(store.scope('rows', 'a'), (state) => (state.id = 17));
    expect(store.state.notes).toEqual([true]);
  });

  it('does not hand its effects to a new row that takes its old id', () => {
    const did = (state) => void state.rows.unshift(Puppet.state('a'));
    const { store } = watch(family({ rows: { did } }));
    store.scope('rows', 'a').send.did((state) => {
      state.id = 17;
      return note('mine');
    });
    expect(store.state.rows.map(({ id, notes }) => [id, notes])).toEqual([
      ['a', []],
      [17, ['mine']],
      ['b', []],
    ]);
  });

  it('does not send to a successor with its id', () => {
    const { store } = watch(family());
    const job = work();
    start(store.scope('rows', 'a'), job.effect);
    change(store, (state) => (state.rows = []));
    change(store, (state) => state.rows.push(Puppet.state('a')));
    job.context.send(noted('stale'));
    expect(store.state.rows).toEqual([Puppet.state('a')]);
  });

  it('starts no later part of a concat once it has gone', async () => {
    const { store } = watch(family());
    const [first, second] = [work(), work()];
    start(store.scope('rows', 'a'), Effect.concat(first.effect, second.effect));
    change(store, (state) => state.rows.shift());
    await settle();
    expect(statuses(first, second)).toEqual(['cancelled', 'not started']);
  });

  it('loses its effects when it moves to another place', () => {
    const { store } = watch(family());
    const job = work();
    start(store.scope('rows', 'a'), job.effect);
    change(store, (state) => (state.sheet = state.rows.shift()));
    expect(job.status).toBe('cancelled');
  });

  it('is ended by a hook too', () => {
    const Family = family().onChange(
      (state) => state.count,
      (state) => void (state.rows = []),
    );
    const { store } = watch(Family);
    const job = work();
    start(store.scope('rows', 'a'), job.effect);
    store.send.incremented();
    expect(job.status).toBe('cancelled');
  });

  it('has its effects cancelled before the parent’s new ones start', () => {
    const { store } = watch(family());
    const job = work();
    let seen;
    start(store.scope('rows', 'a'), job.effect);
    store.send.did((state) => {
      state.rows = [];
      return Effect.run(() => (seen = job.status));
    });
    expect(seen).toBe('cancelled');
  });
});

describe('a child with no id', () => {
  it('is the same child whatever state it is given', () => {
    const Parent = puppet('Parent', {
      state: () => ({ counter: Counter.state() }),
      children: { counter: Counter },
    });
    const { store } = watch(Parent);
    const counter = store.scope('counter');
    change(store, (state) => (state.counter = Counter.state(8)));
    expect(store.scope('counter')).toBe(counter);
  });
});

describe('a case', () => {
  it('ends when the case changes, though the feature and the state are the same', () => {
    const Tabs = puppet('Tabs', {
      state: () => ({ tab: { case: 'left', state: Puppet.state() } }),
      children: { tab: oneOf({ left: Puppet, right: Puppet }) },
    });
    const { store } = watch(Tabs);
    const job = work();
    start(store.scope('tab', 'left'), job.effect);
    change(store, (state) => (state.tab.case = 'right'));
    expect(job.status).toBe('cancelled');
    expect(store.scope('tab', 'right').state).toBe(store.state.tab.state);
  });
});
