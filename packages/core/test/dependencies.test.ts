import { Clock, dependency, Effect, Random, Uuid } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { Counter, Facts } from './fixtures/features';
import { family, noted, Puppet, start } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';
import { work } from './fixtures/work';

/** A dependency, as a handler of this store reads it. */
function read(store, key) {
  let value;
  store.send.did((_, { deps }) => void (value = deps.get(key)));
  return value;
}

const Mode = dependency('Mode', {
  live: () => 'live',
  preview: () => 'preview',
  test: () => 'test',
});
const Greeting = dependency('Greeting', { live: (deps) => `hello ${deps.get(Mode)}` });
const Api = dependency('Api', {
  live: () => ({ load: () => 'live load', save: () => 'live save' }),
});

describe('a dependency', () => {
  it.each([
    [undefined, 'live'],
    ['live', 'live'],
    ['preview', 'preview'],
    ['test', 'test'],
  ])('has, in the context %s, its %s value', (context, value) => {
    expect(read(watch(Puppet, { context }).store, Mode)).toBe(value);
  });

  it('falls back to live in a preview', () => {
    expect(read(watch(Puppet, { context: 'preview' }).store, Greeting)).toBe('hello preview');
  });

  it.each(['mine', undefined, null, 0])(
    'is overridden by %s, and its factory never runs',
    (value) => {
      const live = vi.fn();
      const Key = dependency('Key', { live });
      const { store } = watch(Puppet, { dependencies: (d) => d.set(Key, value) });
      expect(read(store, Key)).toBe(value);
      expect(live).not.toHaveBeenCalled();
    },
  );

  it('is made when it is first read, once for each store', () => {
    const live = vi.fn(() => ({}));
    const Key = dependency('Key', { live });
    const [one, other] = [watch(family()).store, watch(family()).store];
    expect(live).not.toHaveBeenCalled();
    const job = work();
    start(one.scope('sheet'), job.effect);
    expect(job.context.deps.get(Key)).toBe(read(one, Key));
    expect(read(other, Key)).not.toBe(read(one, Key));
    expect(live).toHaveBeenCalledTimes(2);
  });

  it('is not another key with the same name', () => {
    const { store } = watch(Puppet, { dependencies: (d) => d.set(Mode, 'mine') });
    expect(read(store, dependency('Mode', { live: () => 'twin' }))).toBe('twin');
  });

  it('can use another, whose override it sees', () => {
    const { store } = watch(Puppet, { dependencies: (d) => d.set(Mode, 'mine') });
    expect(read(store, Greeting)).toBe('hello mine');
  });

  it('names a cycle', () => {
    const Hen = dependency('Hen', { live: (deps) => deps.get(Egg) });
    const Egg = dependency('Egg', { live: (deps) => deps.get(Hen) });
    const error = thrownBy(() => read(watch(Puppet).store, Hen));
    expect(error.code).toBe('dependency-cycle');
    expect(error.message).toMatch(/^Puppet: .*cycle: Hen -> Egg -> Hen. Read one of them inside/);
  });

  it('is tried again after its factory has thrown', () => {
    const live = vi.fn(() => 'made').mockImplementationOnce(() => JSON.parse(''));
    const Key = dependency('Key', { live });
    const { store } = watch(Puppet);
    expect(() => read(store, Key)).toThrow(SyntaxError);
    expect(read(store, Key)).toBe('made');
  });

  it('changes from the next read, also in an effect that is running', () => {
    let overrides;
    const { store } = watch(Puppet, { dependencies: (d) => void (overrides = d) });
    const job = work();
    start(store, job.effect);
    expect(job.context.deps.get(Mode)).toBe('live');
    overrides.set(Mode, 'changed');
    expect([job.context.deps.get(Mode), read(store, Mode)]).toEqual(['changed', 'changed']);
  });
});

describe('`patch`', () => {
  it('replaces only the endpoints named, and adds to earlier patches', () => {
    const dependencies = (d) => {
      d.set(Api, { load: () => 'set', save: () => 'set', drop: () => 'set' });
      d.patch(Api, { load: () => 'first' });
      d.patch(Api, { save: () => 'second' });
    };
    const api = read(watch(Puppet, { dependencies }).store, Api);
    expect([api.load(), api.save(), api.drop()]).toEqual(['first', 'second', 'set']);
  });

  it('does not change a value that other stores use', () => {
    const shared = { load: () => 'shared' };
    const Key = dependency('Key', { live: () => shared });
    const { store } = watch(Puppet, { dependencies: (d) => d.patch(Key, { load: () => 'mine' }) });
    expect([read(store, Key).load(), shared.load()]).toEqual(['mine', 'shared']);
  });

  it('keeps the other methods of a class instance working', () => {
    class Client {
      #secret = 'secret';
      load() {
        return this.#secret;
      }
    }
    const Key = dependency('Key', { live: () => new Client() });
    const { store } = watch(Puppet, { dependencies: (d) => d.patch(Key, { save: () => 'mine' }) });
    expect([read(store, Key).load(), read(store, Key).save()]).toEqual(['secret', 'mine']);
  });
});

describe('a dependency with no test value', () => {
  it('never makes the live one, and only fails when an endpoint is called', () => {
    const live = vi.fn();
    const { store, reported } = watch(Puppet, { context: 'test' });
    const { get } = read(store, dependency('Client', { live, preview: live })).users;
    expect(thrownBy(get)).toBe(reported('unimplemented-dependency'));
    expect(live).not.toHaveBeenCalled();
  });

  it('is reported once by its endpoint’s name, with the fix', async () => {
    const { store, reported } = watch(Counter, { context: 'test' });
    await store.send.factRequested().finished;
    expect(reported('unimplemented-dependency').message).toBe(
      'Counter: `Facts.fetch` was used in a test (after `factRequested`), and has no test value. ' +
        'Override it: `dependencies: (d) => d.patch(Facts, ...)`.',
    );
  });

  it('is reported though the code catches the error', async () => {
    const { store, reported } = watch(Puppet, { context: 'test' });
    const effect = Effect.run(({ deps }) => deps.get(Facts).fetch(1), {
      catch: (_, { send }) => send(noted('caught')),
    });
    await start(store, effect).finished;
    expect(store.state.notes).toEqual(['caught']);
    reported('unimplemented-dependency');
  });

  it('still fails on the endpoints that a patch left out', () => {
    const dependencies = (d) => d.patch(Api, { load: () => 'mine' });
    const { store, reported } = watch(Puppet, { context: 'test', dependencies });
    expect(read(store, Api).load()).toBe('mine');
    expect(() => read(store, Api).save()).toThrow('`Api.save`');
    reported('unimplemented-dependency');
  });

  it.each([
    [Clock, 'now'],
    [Uuid, 'next'],
    [Random, 'next'],
  ])('may be the built-in $name', (key, endpoint) => {
    const { store, reported } = watch(Puppet, { context: 'test' });
    expect(() => read(store, key)[endpoint]()).toThrow(`\`${key.name}.${endpoint}\``);
    reported('unimplemented-dependency');
  });
});

describe('a feature’s own overrides', () => {
  const mine = (Feature, mode = 'mine') => Feature.withDependencies((d) => d.set(Mode, mode));

  it('reach its handlers, its effects and its descendants, and not its parent', () => {
    const { store } = watch(family({}, mine(family())), {
      dependencies: (d) => d.set(Mode, 'app'),
    });
    const job = work();
    start(store.scope('sheet'), job.effect);
    expect(read(store.scope('sheet'), Mode)).toBe('mine');
    expect(job.context.deps.get(Mode)).toBe('mine');
    expect(read(store.scope('sheet', 'rows', 'a'), Mode)).toBe('mine');
    expect(read(store, Mode)).toBe('app');
  });

  it('are not what the parent’s listener sees', () => {
    const incremented = (state, _, { deps }) => void state.notes.push(deps.get(Mode));
    const { store } = watch(family({ sheet: { incremented } }, mine(Puppet)));
    store.scope('sheet').send.incremented();
    expect(store.state.notes).toEqual(['live']);
  });

  it('give way to those of a descendant', () => {
    const { store } = watch(mine(family({}, mine(Puppet, 'inner')), 'outer'));
    expect([read(store, Mode), read(store.scope('header'), Mode)]).toEqual(['outer', 'inner']);
  });

  it('share the store’s other values, and do not leak into them', () => {
    const { store } = watch(family({}, mine(Puppet)));
    expect(read(store.scope('header'), Api)).toBe(read(store, Api));
    read(store.scope('header'), Greeting);
    expect(read(store, Greeting)).toBe('hello live');
  });

  it('patch what the store has set', () => {
    const Child = Puppet.withDependencies((d) => d.patch(Api, { load: () => 'child' }));
    const dependencies = (d) => d.set(Api, { load: () => 'app', save: () => 'app' });
    const api = read(watch(family({}, Child), { dependencies }).store.scope('header'), Api);
    expect([api.load(), api.save()]).toEqual(['child', 'app']);
  });

  it('give the clock that its debounce waits on', async () => {
    const Instant = Puppet.withDependencies((d) => d.patch(Clock, { sleep: async () => {} }));
    const { store } = watch(family({}, Instant));
    const effect = Effect.run(({ send }) => send(noted('now')), { id: 1, debounce: 3_600_000 });
    await start(store.scope('header'), effect).finished;
    expect(store.state.header.notes).toEqual(['now']);
  });
});

describe('the live Uuid and Random', () => {
  const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

  it('give distinct version 4 uuids', () => {
    const uuids = Array.from({ length: 50 }, read(watch(Puppet).store, Uuid).next);
    expect(new Set(uuids.filter((uuid) => UUID.test(uuid))).size).toBe(50);
  });

  it('give uuids on a page without `crypto.randomUUID`, as over plain http', ({
    onTestFinished,
  }) => {
    vi.stubGlobal('crypto', { getRandomValues: crypto.getRandomValues.bind(crypto) });
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(read(watch(Puppet).store, Uuid).next()).toMatch(UUID);
  });

  it('give distinct numbers from 0 up to 1', () => {
    const numbers = Array.from({ length: 50 }, read(watch(Puppet).store, Random).next);
    expect(new Set(numbers.filter((n) => n >= 0 && n < 1)).size).toBe(50);
  });
});
