import { Effect, Random, step } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { App, Counter } from './fixtures/features';
import { family, note, noted, Puppet } from './fixtures/puppet';
import { thrownBy } from './fixtures/watch';
import { work } from './fixtures/work';

describe('step', () => {
  it('gives the next frozen state, and leaves its argument as it was', () => {
    const before = Counter.state();
    const { state, effect } = step(Counter, before, Counter.actions.incremented());
    expect([before.count, state.count, Object.isFrozen(state)]).toEqual([0, 1, true]);
    expect(effect).toEqual(Effect.none);
  });

  it('gives the effect, and runs nothing', () => {
    const job = work({ id: 'job' });
    const returned = Effect.merge(job.effect, note('unsent'));
    const { state, effect } = step(
      Puppet,
      Puppet.state(),
      Puppet.actions.did(() => returned),
    );
    expect(effect).toEqual(returned);
    expect([job.status, state.notes]).toEqual(['not started', []]);
  });

  it('merges the effects of each level, a child’s as the root would say them', () => {
    const Family = family({ rows: { did: () => note('parent') } });
    const { effect } = step(
      Family,
      Family.state(),
      Family.actions.rows('b').did(() => note('row')),
    );
    expect(effect).toEqual(
      Effect.merge(Effect.send(Family.actions.rows('b').noted('row')), note('parent')),
    );
  });

  it('gives a child’s `run` the child’s state, and names what it sends', () => {
    const Family = family();
    const run = Effect.run(({ state, send }) => send(noted(state.id)));
    const { effect } = step(
      Family,
      Family.state(),
      Family.actions.rows('b').did(() => run),
    );
    const send = vi.fn();
    effect.run({ send });
    expect(send).toHaveBeenCalledExactlyOnceWith(Family.actions.rows('b').noted('b'));
  });

  it('leaves out the effects of a child that the action removed', () => {
    const Family = family({ sheet: { did: (state) => void (state.sheet = null) } });
    const { effect } = step(
      Family,
      Family.state(),
      Family.actions.sheet.did(() => note('lost')),
    );
    expect(effect).toEqual(Effect.none);
  });

  it('closes a child on `dismiss`', () => {
    const Family = family();
    expect(step(Family, Family.state(), Family.actions.sheet.dismiss()).state.sheet).toBeNull();
  });

  it('takes dependencies', () => {
    const draw = Puppet.actions.did(
      (state, { deps }) => void (state.count = deps.get(Random).next()),
    );
    const dependencies = (d) => d.set(Random, { next: () => 0.25 });
    expect(step(Puppet, Puppet.state(), draw, { dependencies }).state.count).toBe(0.25);
  });

  it('throws what a handler throws', () => {
    const failing = Puppet.actions.did(() => JSON.parse(''));
    expect(() => step(Puppet, Puppet.state(), failing)).toThrow(SyntaxError);
  });

  it('throws what a store would report, unless it is given `onIssue`', () => {
    const [missing, onIssue] = [App.actions.todos('a').toggled(), vi.fn()];
    expect(thrownBy(() => step(App, App.state(), missing)).code).toBe('missing-child');
    expect(step(App, App.state(), missing, { onIssue }).state).toEqual(App.state());
    expect(onIssue.mock.calls).toMatchObject([[{ code: 'missing-child' }]]);
  });
});

describe('step, for a child’s group of effects,', () => {
  const Family = family();
  const effectOf = (returned) =>
    step(
      Family,
      Family.state(),
      Family.actions.rows('b').did(() => returned),
    ).effect;
  const outside = (text) => Family.actions.rows('b').noted(text);

  it.each(['merge', 'concat'])('names each part of a %s as the root would', (kind) => {
    expect(effectOf(Effect[kind](note('one'), Effect.cancel('x')))).toEqual(
      Effect[kind](Effect.send(outside('one')), Effect.cancel('x')),
    );
  });

  it('names what a `catch` sends', () => {
    const send = vi.fn();
    const recover = (error, { send }) => send(noted(error));
    effectOf(Effect.run(() => {}, { catch: recover })).catch('failed', { send });
    expect(send).toHaveBeenCalledExactlyOnceWith(outside('failed'));
    expect(effectOf(Effect.run(() => {}))).not.toHaveProperty('catch');
  });
});
