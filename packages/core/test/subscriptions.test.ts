import { createStore, each, Effect, feature, payload, step } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { driverOf, viewOf } from '../src/internal';
import { holding, Session, user } from './fixtures/sharing';
import { watch } from './fixtures/watch';
import { hasResolved, settle, work } from './fixtures/work';

/** A user whose subscription runs until it is cancelled, and the story of those runs. */
function subscribing(select, events = []) {
  const User = user().subscription(select, (key) =>
    Effect.run(({ state, signal }) => {
      const name = `${state.id}:${JSON.stringify(key)}`;
      events.push(`+${name}`);
      signal.addEventListener('abort', () => events.push(`-${name}`));
      return new Promise(() => {});
    }),
  );
  return { User, App: holding(User), events, take: () => events.splice(0).join(' ') };
}
const see = (store, seen) => store.send.did((state) => void (state.seen = seen));

describe('a subscription', () => {
  it('runs while its key is not null, undefined or false', () => {
    const { User, take } = subscribing((state) => state.seen);
    const { store } = watch(User, { shared: {} });
    const story = [0, null, '', false, undefined, true].map((key) => (see(store, key), take()));
    expect(story).toEqual(['+0:0', '-0:0', '+0:""', '-0:""', '', '+0:true']);
  });

  it('starts again only when the key’s contents change', () => {
    const { User, take } = subscribing((state) => ({ room: state.seen }));
    const { store } = watch(User, { shared: {} });
    take();
    store.send.did((state) => void (state.other = 1));
    expect(take()).toBe('');
    see(store, 1);
    expect(take()).toBe('-0:{"room":null} +0:{"room":1}');
  });

  it('starts inside createStore after the plugins attach, for rows that no one has touched', () => {
    const { App, events, take } = subscribing(() => true);
    const plugin = { attach: () => void events.push('attached') };
    watch(App, { state: App.state([2, 1]), plugins: [plugin] });
    expect(take()).toBe('attached +top:true +2:true +1:true');
  });

  it('comes and goes with its feature, after the effects of the action that made it', () => {
    const { App, User, events, take } = subscribing(() => true);
    const { store } = watch(App, { state: App.state([1]) });
    take();
    store.send.did((state) => {
      state.sheet = User.state('sheet');
      state.rows = [User.state(2)];
      return Effect.run(() => events.push('effect'));
    });
    expect(take()).toBe('-1:true effect +2:true +sheet:true');
  });

  it('follows shared state, whoever changes it, with cancellations before starts', () => {
    const { App, take } = subscribing((_, shared) => shared.session.user);
    const { store } = watch(App, { state: App.state([1]) });
    store.scope('session').send.signedIn('a');
    expect(take()).toBe('+top:"a" +1:"a"');
    store.send.did((state) => void (state.session = { ...Session.state('b'), id: 'another' }));
    expect(take()).toBe('-top:"a" -1:"a" +top:"b" +1:"b"');
    store.scope('session').send.expired();
    expect(take()).toBe('-top:"b" -1:"b"');
  });

  it.each([
    ['ends', (job) => job.finish(), []],
    ['throws', (job) => job.fail(new Error('lost')), ['effect-threw']],
  ])('that %s waits for another key', async (_, end, codes) => {
    const job = work();
    const start = vi.fn(() => job.effect);
    const User = user().subscription((state) => state.seen ?? 'first', start);
    const { store, issues } = watch(User, { shared: {} });
    await end(job);
    store.send.did((state) => void (state.other = 1));
    expect(start).toHaveBeenCalledTimes(1);
    see(store, 'second');
    expect(start).toHaveBeenCalledTimes(2);
    expect(issues.splice(0).map(({ code }) => code)).toEqual(codes);
  });

  it.each([
    ['throws', () => JSON.parse(''), 'subscription-threw'],
    ['gives two keys for one state', () => () => {}, 'unstable-key'],
    ['is async', async () => true, 'unstable-key'],
  ])('whose selector %s is reported and off, and the action stands', (_, bad, code) => {
    const { User, take } = subscribing((state) => (state.seen ? bad() : true));
    const { store, reported } = watch(User, { shared: {} });
    see(store, 'bad');
    expect(reported(code).message).toMatch(/^User: a subscription’s selector/);
    expect([take(), store.state.seen]).toEqual(['+0:true -0:true', 'bad']);
  });

  it('whose start throws, or gives no effect, is reported', () => {
    for (const start of [() => JSON.parse(''), async () => {}]) {
      const { reported } = watch(
        user().subscription(() => true, start),
        { shared: {} },
      );
      reported('subscription-threw');
    }
  });

  it('belongs to no send', async () => {
    const { User, take } = subscribing((state) => state.seen);
    const handle = see(watch(User, { shared: {} }).store, 1);
    handle.cancel();
    expect([await hasResolved(handle.finished), take()]).toEqual([true, '+0:1']);
  });

  it('leaves the effects of the actions that it sent to their handlers', () => {
    const job = work();
    const User = user().subscription(
      (state) => !state.seen,
      (_, { actions }) => Effect.send(actions.did(() => job.effect)),
    );
    see(watch(User, { shared: {} }).store, 'off');
    expect(job.status).toBe('running');
  });

  it('ends with the store', async () => {
    const { User, take } = subscribing(() => true);
    await createStore(User, { shared: {} }).dispose();
    await settle();
    expect(take()).toBe('+0:true -0:true');
  });

  it('is not started by `step`', () => {
    const { User, take } = subscribing(() => true);
    const { effect } = step(
      User,
      User.state(),
      User.actions.did(() => {}),
      { shared: {} },
    );
    expect([effect, take()]).toEqual([Effect.none, '']);
  });

  it('waits out time travel, and starts again if it was running', () => {
    const ended = vi.fn(() => Effect.none);
    const { User, take } = subscribing((state) => state.seen ?? 'first');
    const { store } = watch(
      User.subscription(() => true, ended),
      { shared: {} },
    );
    const driver = driverOf(store);
    const past = driver.whole;
    see(store, 1);
    const present = driver.whole;
    take();
    driver.runsEffects = false;
    driver.replace(past);
    driver.replace(present);
    expect(take()).toBe('-0:1');
    driver.runsEffects = true;
    expect([take(), ended.mock.calls.length]).toEqual(['+0:1', 1]);
  });
});

describe('an action checks', () => {
  it('only the subscriptions whose feature changed, or that read what did', () => {
    const checked = new Set();
    const { App } = subscribing((state, shared) => {
      checked.add(state.id);
      return state.id === 2 && shared.session.user;
    });
    const { store } = watch(App, { state: App.state([1, 2, 3]) });
    const checkedBy = (send) => (checked.clear(), send(), [...checked]);
    expect(checkedBy(() => see(store.scope('rows', 3), 'x'))).toEqual([3]);
    expect(checkedBy(() => store.scope('session').send.visited())).toEqual([2]);
    expect(checkedBy(() => store.send.did((state) => void state.rows.reverse()))).toEqual([]);
  });

  it('a parent’s key without assembling a list that the selector does not read', () => {
    const Row = user({}, { uses: undefined });
    const keys = [];
    const List = feature({
      name: 'List',
      state: () => ({ whole: false, rows: [Row.state(1)] }),
      actions: { did: payload() },
      children: { rows: each(Row) },
    })
      .reduce({ did: (state, work) => work(state) })
      .subscription(
        (state) => state.whole && { state },
        (key) => void keys.push(key),
      );
    const { store } = watch(List);
    see(store.scope('rows', 1), 'a');
    expect(viewOf(store.scope('rows')).peek()[0].seen).toBe(null);

    store.send.did((state) => void (state.whole = true));
    see(store.scope('rows', 1), 'b');
    see(store.scope('rows', 1), 'c');
    expect(keys.map(({ state }) => state.rows[0].seen)).toEqual(['a', 'b', 'c']);
  });
});
