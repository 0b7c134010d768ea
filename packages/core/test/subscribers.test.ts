import { Effect } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { change, family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { work } from './fixtures/work';

function hear(store, select = (state) => state.count) {
  const heard = [];
  store.subscribe(() => heard.push(select(store.state)));
  return heard;
}

describe('a subscriber', () => {
  it('hears once for a whole chain of actions', () => {
    const { store } = watch(Puppet);
    const heard = hear(store, (state) => state.notes);
    start(store, Effect.merge(note('a'), note('b')));
    expect(heard).toEqual([['a', 'b']]);
  });

  it('hears of each action that an effect sends later', () => {
    const { store } = watch(Puppet);
    const [heard, job] = [hear(store, (state) => state.notes), work()];
    start(store, job.effect);
    job.context.send(noted('a'));
    job.context.send(noted('b'));
    expect(heard).toEqual([['a'], ['a', 'b']]);
  });

  it('hears nothing of an action that changes nothing', () => {
    const { store } = watch(family());
    const heard = hear(store);
    change(store, (state) => (state.count = 0));
    change(store.scope('rows', 'a'), (state) => (state.count = 0));
    expect(heard).toEqual([]);
  });

  it('hears of its own state and its descendants’, and not of a sibling’s or the parent’s', () => {
    const { store } = watch(family());
    const [a, b] = [store.scope('rows', 'a'), store.scope('rows', 'b')];
    const heard = [store, store.scope('rows'), a, b].map((scope) => hear(scope));
    a.send.incremented();
    expect(heard.map(({ length }) => length)).toEqual([1, 1, 1, 0]);
    store.send.incremented();
    expect(heard.map(({ length }) => length)).toEqual([2, 1, 1, 0]);
    change(store, (state) => (state.rows[1].count = 5));
    expect(heard.map(({ length }) => length)).toEqual([3, 2, 1, 1]);
    change(store, (state) => state.rows.reverse());
    expect(heard.map(({ length }) => length)).toEqual([4, 3, 1, 1]);
  });

  it('hears of each change below it, though it never reads the state', () => {
    const { store } = watch(family());
    const listener = vi.fn();
    store.subscribe(listener);
    store.scope('rows', 'a').send.incremented();
    store.scope('rows', 'a').send.incremented();
    expect(listener).toHaveBeenCalledTimes(2);
  });

  it('hears nothing when the parent undoes the child’s change', () => {
    const first = Puppet.state('header');
    const Parent = family({ header: { incremented: (state) => void (state.header = kept) } });
    const { store } = watch(Parent, { state: { ...Parent.state(), header: first } });
    const kept = store.state.header;
    const heard = hear(store.scope('header'));
    store.scope('header').send.incremented();
    expect(store.state.header).toBe(kept);
    expect(heard).toEqual([]);
  });

  it('has its send queued, so that all see the same states in the same order', () => {
    const { store } = watch(Puppet);
    const first = hear(store);
    store.subscribe(() => store.state.count < 3 && store.send.incremented());
    const last = hear(store);
    store.send.incremented();
    expect(first).toEqual([1, 2, 3]);
    expect(last).toEqual([1, 2, 3]);
  });

  it('is reported if it throws, and the rest still hear', () => {
    const { store, reported } = watch(Puppet);
    const boom = new Error('boom');
    store.subscribe(() => {
      throw boom;
    });
    const heard = hear(store);
    store.send.incremented();
    const issue = reported('subscriber-threw');
    expect(issue.message).toMatch(/^Puppet: a subscriber threw after `incremented`.*boom.*Catch/);
    expect(issue.cause).toBe(boom);
    expect(heard).toEqual([1]);
  });

  it('hears nothing once it has unsubscribed, even in the same round', () => {
    const { store } = watch(Puppet);
    const listener = vi.fn();
    store.subscribe(() => stop());
    const stop = store.subscribe(listener);
    store.send.incremented();
    store.send.incremented();
    expect(listener).not.toHaveBeenCalled();
  });

  it('does not make the next one miss a round by unsubscribing itself', () => {
    const { store } = watch(Puppet);
    const stop = store.subscribe(() => stop());
    const heard = hear(store);
    store.send.incremented();
    expect(heard).toEqual([1]);
  });

  it('can subscribe again each time it hears, without a loop', () => {
    const { store } = watch(Puppet);
    let calls = 0;
    const listener = () => {
      stop();
      if (++calls < 100) stop = store.subscribe(listener);
    };
    let stop = store.subscribe(listener);
    store.send.incremented();
    expect(calls).toBe(1);
  });

  it('keeps one subscription when another of the same function ends', () => {
    const { store } = watch(Puppet);
    const listener = vi.fn();
    const stop = store.subscribe(listener);
    store.subscribe(listener);
    stop();
    stop();
    store.send.incremented();
    expect(listener).toHaveBeenCalledOnce();
  });

  it('sees the whole new state from any scope', () => {
    const { store } = watch(family({ rows: { incremented: (state) => void (state.count = 9) } }));
    const seen = [];
    const row = store.scope('rows', 'a');
    row.subscribe(() => seen.push([store.state.count, store.state.rows[0] === row.state]));
    row.send.incremented();
    expect(seen).toEqual([[9, true]]);
  });
});
