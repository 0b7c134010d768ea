import { Effect } from 'detent';
import { describe, expect, it } from 'vitest';
import { change, family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { hasResolved, settle, statuses, work } from './fixtures/work';

const starting = (job) => Puppet.actions.did(() => job.effect);

describe('`finished`', () => {
  it('resolves for an action with no effect', async () => {
    const { store } = watch(Puppet);
    expect(await hasResolved(store.send.incremented().finished)).toBe(true);
  });

  it('waits for all the action’s effects, and for those of the actions that they send', async () => {
    const { store } = watch(Puppet);
    const [first, second, third] = [work(), work(), work()];
    const { finished } = start(store, Effect.merge(first.effect, Effect.send(starting(second))));
    first.context.send(starting(third));
    await first.finish();
    await second.finish();
    expect(await hasResolved(finished)).toBe(false);
    await third.finish();
    expect(await hasResolved(finished)).toBe(true);
  });

  it('waits between the parts of a concat', async () => {
    const { store } = watch(Puppet);
    const [first, second] = [work(), work()];
    const { finished } = start(store, Effect.concat(first.effect, second.effect));
    await first.finish();
    expect(await hasResolved(finished)).toBe(false);
    await second.finish();
    expect(await hasResolved(finished)).toBe(true);
  });

  it('does not wait for the effects of another send', async () => {
    const { store } = watch(Puppet);
    const job = work();
    const handle = start(store, job.effect);
    start(store, work().effect);
    await job.finish();
    expect(await hasResolved(handle.finished)).toBe(true);
  });

  it('waits for what an ancestor started in reaction', async () => {
    const job = work();
    const { store } = watch(family({ rows: { incremented: () => job.effect } }));
    const { finished } = store.scope('rows', 'a').send.incremented();
    expect(await hasResolved(finished)).toBe(false);
    await job.finish();
    expect(await hasResolved(finished)).toBe(true);
  });

  it('covers an action that had to wait in the queue', async () => {
    const { store } = watch(Puppet);
    const job = work();
    let finished;
    store.subscribe(() => ({ finished } = start(store, job.effect)));
    store.send.incremented();
    expect(await hasResolved(finished)).toBe(false);
    await job.finish();
    expect(await hasResolved(finished)).toBe(true);
  });

  it('resolves when an effect fails', async () => {
    const { store, reported } = watch(Puppet);
    const job = work();
    const { finished } = start(store, job.effect);
    await job.fail(new Error('boom'));
    await expect(finished).resolves.toBeUndefined();
    reported('effect-threw');
  });

  it.each([
    ['the handle', ({ handle }) => handle.cancel()],
    ['its id', ({ store }) => start(store, Effect.cancel('job'))],
    ['the end of its child', ({ store }) => change(store, (state) => (state.sheet = null))],
    ['dispose', ({ store }) => store.dispose()],
  ])('resolves when %s cancels an effect that ignores its signal', async (_, cancel) => {
    const { store } = watch(family());
    const handle = start(store.scope('sheet'), work({ id: 'job' }).effect);
    cancel({ store, handle });
    expect(await hasResolved(handle.finished)).toBe(true);
  });
});

describe('`cancel`', () => {
  it('stops the action’s effects and those that followed from them, and no others', () => {
    const { store } = watch(Puppet);
    const [first, second, other] = [work(), work(), work()];
    const { cancel } = start(store, first.effect);
    start(store, other.effect);
    first.context.send(starting(second));
    cancel();
    expect(statuses(first, second, other)).toEqual(['cancelled', 'cancelled', 'running']);
  });

  it('starts no later part of a concat', async () => {
    const { store } = watch(Puppet);
    const [first, second] = [work(), work()];
    start(store, Effect.concat(first.effect, second.effect, note('late'))).cancel();
    await first.finish();
    expect(second.status).toBe('not started');
    expect(store.state.notes).toEqual([]);
  });

  it('reaches the descendants of the store that was sent to', () => {
    const Family = family();
    const { store } = watch(Family);
    const job = work();
    start(store, Effect.send(Family.actions.rows('a').did(() => job.effect))).cancel();
    expect(job.status).toBe('cancelled');
  });

  it('spares what an ancestor started in reaction, before and after', () => {
    const [own, reaction, later] = [work(), work(), work()];
    const { store } = watch(family({ rows: { did: () => reaction.effect } }));
    start(store.scope('rows', 'a'), own.effect).cancel();
    reaction.context.send(noted('alive'));
    reaction.context.send(starting(later));
    expect(statuses(own, reaction, later)).toEqual(['cancelled', 'running', 'running']);
    expect(store.state.notes).toEqual(['alive']);
  });

  it('stops the ancestor’s effects too if the ancestor is what was sent to', () => {
    const [own, reaction] = [work(), work()];
    const Family = family({ rows: { did: () => reaction.effect } });
    const { store } = watch(Family);
    store.dispatch(Family.actions.rows('a').did(() => own.effect)).cancel();
    expect(statuses(own, reaction)).toEqual(['cancelled', 'cancelled']);
  });

  it('leaves no effect running of an action that was still in the queue', () => {
    const { store } = watch(Puppet);
    const job = work();
    store.subscribe(() => start(store, job.effect).cancel());
    store.send.incremented();
    expect(job.status).not.toBe('running');
  });

  it('does nothing once the effects have ended, or a second time', async () => {
    const { store } = watch(Puppet);
    const [done, next] = [work({ id: 'job' }), work({ id: 'job' })];
    const handle = start(store, done.effect);
    await done.finish();
    start(store, next.effect);
    handle.cancel();
    handle.cancel();
    await settle();
    expect(next.status).toBe('running');
  });
});
