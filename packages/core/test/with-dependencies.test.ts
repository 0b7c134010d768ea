import { action, currentDependencies, dependency, feature, Uuid, withDependencies } from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { describe, expect, it, vi } from 'vitest';
import { Puppet, start } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';
import { work } from './fixtures/work';

const Host = dependency('Host', { live: () => 'live', preview: () => 'preview' });
const Port = dependency('Port', { live: () => 80 });
const Address = dependency('Address', { live: (deps) => `${deps.get(Host)}:${deps.get(Port)}` });

class Model {
  deps = currentDependencies();
  get address() {
    return `${this.deps.get(Host)}:${this.deps.get(Port)}`;
  }
}
const create = () => new Model();
const host = (d) => d.set(Host, 'mine');
const port = (d) => d.set(Port, 1);

describe('withDependencies', () => {
  it('gives a model overrides that it keeps, and that nobody else gets', () => {
    const model = withDependencies(host, create);
    expect([model.address, create().address]).toEqual(['mine:80', 'live:80']);
  });

  it('adds to the overrides of a call around it', () => {
    const [inner, outer] = withDependencies(host, () => [withDependencies(port, create), create()]);
    expect([inner.address, outer.address]).toEqual(['mine:1', 'mine:80']);
  });

  it('inherits from a parent model, later on', () => {
    const parent = withDependencies(host, create);
    expect(withDependencies(port, create, { from: parent.deps }).address).toBe('mine:1');
    expect(parent.address).toBe('mine:80');
  });

  it('inherits from an effect’s `deps`', () => {
    const job = work();
    start(watch(Puppet, { dependencies: host }).store, job.effect);
    expect(withDependencies(port, create, { from: job.context.deps }).address).toBe('mine:1');
  });

  it('shares with a parent model the values that were made for it', () => {
    const Cache = dependency('Cache', { live: () => new Map() });
    const parent = withDependencies(host, create);
    const child = withDependencies(port, create, { from: parent.deps });
    expect(child.deps.get(Cache)).toBe(parent.deps.get(Cache));
  });

  it('lets a factory see the overrides, and keeps the result from everybody else', () => {
    expect(withDependencies(host, create).deps.get(Address)).toBe('mine:80');
    expect(currentDependencies().get(Address)).toBe('live:80');
  });

  it('takes a context', () => {
    expect(withDependencies(port, create, { context: 'preview' }).address).toBe('preview:1');
  });

  it('reports and throws for an endpoint with no test value', () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    const model = withDependencies(port, create, { context: 'test' });
    const thrown = thrownBy(() => model.address);
    expect(thrown.message).toContain('`dependencies: (d) => d.set(Host, ...)`');
    expect(error).toHaveBeenCalledExactlyOnceWith(thrown);
    error.mockRestore();
  });

  it('ends when its function throws', () => {
    expect(() => withDependencies(host, () => JSON.parse(''))).toThrow(SyntaxError);
    expect(create().address).toBe('live:80');
  });

  it('does not last past an await', async () => {
    const model = await withDependencies(host, () => Promise.resolve().then(create));
    expect(model.address).toBe('live:80');
  });

  it('reaches a second copy of Detent', async () => {
    vi.resetModules();
    const copy = await import('detent');
    expect(copy.withDependencies).not.toBe(withDependencies);
    expect(withDependencies(host, () => copy.currentDependencies().get(Host))).toBe('mine');
  });
});

it('gives a first state and a handler the store’s dependencies, and a log their reads', () => {
  const nextId = () => currentDependencies().get(Uuid).next();
  const Ids = feature({
    name: 'Ids',
    state: () => ({ ids: [nextId()] }),
    actions: { added: action() },
  }).reduce({
    added(state) {
      state.ids.push(
        nextId(),
        withDependencies(() => {}, nextId),
      );
    },
  });
  const tape = recorder();
  let count = 0;
  const dependencies = (d) => d.set(Uuid, { next: () => `id ${count++}` });
  const { store } = watch(Ids, { dependencies, plugins: [tape] });
  store.send.added();
  expect(store.state.ids).toEqual(['id 0', 'id 1', 'id 2']);
  expect(replay(Ids, parseLog(tape.text())).state).toEqual(store.state);
  expect(nextId()).not.toMatch(/^id/);
});
