import { action, attempt, Clock, createStore, Effect, feature, Uuid } from 'detent';
import { controllableEndpoint, eventually, ImmediateClock, TestClock } from 'detent/test';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

/** As in React Native: `abort` takes no reason, and the signal has only `aborted`. */
class BareController {
  signal = Object.assign(new EventTarget(), { aborted: false });
  constructor() {
    Object.defineProperty(this.signal, Symbol.toStringTag, { value: 'AbortSignal' });
  }
  abort() {
    this.signal.aborted = true;
    this.signal.dispatchEvent(new Event('abort'));
  }
}

afterEach(() => void vi.unstubAllGlobals());

function running(body, options = {}, dependencies?) {
  const issues = [];
  const App = feature({ name: 'App', state: () => ({}), actions: { go: action() } }).reduce({
    go: () => Effect.run(body, options),
  });
  const store = createStore(App, { dependencies, onIssue: ({ code }) => issues.push(code) });
  return { store, issues };
}

describe('with a signal that has no reason and no throwIfAborted', () => {
  beforeEach(() => void vi.stubGlobal('AbortController', BareController));

  it('a debounce runs once', async () => {
    const body = vi.fn();
    const { store, issues } = running(body, { id: 'go', debounce: 1 });
    await Promise.all([store.send.go().finished, store.send.go().finished]);
    expect([body.mock.calls.length, issues]).toEqual([1, []]);
  });

  it.each([
    ['the live clock', undefined],
    ['a TestClock', (d) => d.set(Clock, new TestClock())],
    ['an ImmediateClock', (d) => d.set(Clock, new ImmediateClock())],
  ])('a cancelled sleep on %s passes through attempt', async (_, dependencies) => {
    let outcome;
    const { store } = running(
      ({ sleep }) => (outcome = attempt(() => sleep(60_000))),
      {},
      dependencies,
    );
    store.send.go().cancel();
    await expect(outcome).rejects.toMatchObject({ name: 'AbortError', code: 'cancelled' });
  });

  it.each([
    ['a sleep', (signal) => new TestClock().sleep(1, signal)],
    ['until', (signal) => running(() => {}).store.until(() => false, { signal })],
    ['eventually', (signal) => eventually(() => false, { signal })],
    ['a controllable call', (signal) => controllableEndpoint()(signal)],
  ])('%s that somebody else aborts fails with an AbortError', async (_, wait) => {
    const controller = new AbortController();
    const outcome = attempt(() => wait(controller.signal));
    controller.abort();
    expect(await outcome).toMatchObject({ ok: false, error: { name: 'AbortError' } });
  });
});

it.each([
  ['no crypto', undefined],
  ['a crypto with nothing in it', {}],
])('Uuid gives distinct version 4 ids with %s', async (_, crypto) => {
  vi.stubGlobal('crypto', crypto);
  const ids = new Set();
  const { store } = running(({ deps }) => void ids.add(deps.get(Uuid).next()));
  for (let count = 0; count < 100; count++) store.send.go();
  expect(ids.size).toBe(100);
  for (const id of ids)
    expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});

it('knows an escaped draft by Hermes’s words for it', async () => {
  const { store, issues } = running(() => Promise.reject(new TypeError('Proxy handler is null')));
  await store.send.go().finished;
  expect(issues).toEqual(['draft-escaped']);
});
