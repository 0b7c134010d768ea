// Tests that are wrong must fail, and the right ones that look like them must pass.
import { action, Clock, dependency, Effect, feature, payload } from 'detent';
import { controllableEndpoint, eventually, TestClock, TestStore } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { failureOf } from './fixtures/failures';

afterEach(() => vi.restoreAllMocks());
function warnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => spy.mock.calls.map(([message]) => message);
}
const realWait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const Api = dependency('Api', { live: () => ({ save: async () => {} }) });

/** `edited` runs a function as its handler, and `ran` as its effect. */
const Lab = feature({
  name: 'Lab',
  state: () => ({
    n: 1,
    on: false,
    user: null,
    due: new Date(0),
    tags: new Set(['b', 'a']),
    names: new Map([
      [2, 'b'],
      [1, 'a'],
    ]),
    sizes: { b: 2, a: 1 },
    rows: [{ id: 1, on: false }],
  }),
  actions: { edited: payload(), ran: payload(), stopped: action(), closed: action() },
  internal: { ticked: action() },
}).reduce({
  edited: (s, change) => void change(s),
  ran: (_s, run) => Effect.run(run, { id: 'run' }),
  stopped: () => Effect.cancel('run'),
  closed: () => Effect.dismiss(),
  ticked() {},
});
const { edited, ran, stopped, closed, ticked } = Lab.actions;

function lab(options = {}, api = undefined) {
  const clock = new TestClock();
  const store = new TestStore(Lab, {
    dependencies(d) {
      d.set(Clock, clock);
      if (api) d.set(Api, api);
    },
    ...options,
  });
  return { store, clock };
}
const tickAfter = (ms) => ran(async ({ sleep, send }) => (await sleep(ms), send(ticked())));
const endlessTimer = ran(async ({ sleep, send }) => {
  for (;;) await sleep(10).then(() => send(ticked()));
});

describe('a closure that only looks', () => {
  it.each([
    (s) => s.n === 5,
    (s) => s.on,
    (s) => s.user && s.user.name === 'Al',
    (s) => s.tags.has('c'),
    (s) => s.rows.some((row) => row.on),
    (s) => s.rows.filter((row) => row.on).length,
    (s) => {
      const { n } = s;
      return n > 1;
    },
    (s) => ({ ...s, n: 5 }),
  ])('fails: %s', async (closure) => {
    const { store } = lab({ exhaustive: false });
    expect(() => store.assert(closure)).toThrow('and edited nothing');
    await failureOf('state-mismatch', store.send(stopped(), closure));
  });

  const switchOff = (row) => (row.on = false);
  it.each([
    (s) => (s.on = false),
    (s) => (s.user = null),
    (s) => (s.rows[0].on = false),
    (s) => switchOff(s.rows.find((row) => row.id === 1)),
    (s) => s.tags.delete('c'),
    (s) => s.n === 1,
    (s) => ({ ...s, n: 1 }),
    (s) => expect(s.on).toBe(false),
    (s) => Object.assign(s.sizes, { a: 1 }),
  ])('is not confused with %s', async (closure) => {
    const { store } = lab({ exhaustive: false });
    store.assert(closure);
    await store.send(stopped(), closure);
  });
});

describe('a move of the clock that is not awaited', () => {
  it.each([
    ['send', ({ store }) => store.send(stopped())],
    ['finish', ({ store }) => store.finish()],
    ['assert', async ({ store }) => store.assert(() => {})],
    ['skipInFlightEffects', ({ store }) => store.skipInFlightEffects()],
    ['move', ({ clock }) => clock.advance(1)],
    ['send, long after it has ended', ({ store }) => realWait(5).then(() => store.send(stopped()))],
  ])('fails the next %s', async (_, next) => {
    for (const move of [(clock) => clock.advance(300), (clock) => clock.run()]) {
      const made = lab({ exhaustive: false });
      await made.store.send(tickAfter(300));
      void move(made.clock);
      expect((await failureOf('missing-await', next(made))).message).toContain('`await clock.');
    }
  });

  it('may overlap a receive', async () => {
    const { store, clock } = lab();
    await store.send(tickAfter(300));
    void clock.advance(300);
    await store.receive(ticked());
    await store.send(tickAfter(300));
    await Promise.all([store.receive(ticked()), clock.run()]);
    await store.finish();
  });

  it('only warns if something other than the test awaits it', async () => {
    const warned = warnings();
    const { store, clock } = lab();
    await Promise.all([clock.advance(1), store.send(stopped())]);
    expect(warned()).toEqual([expect.stringContaining('had not ended before the `send`')]);
  });
});

describe('`finish`, when the test is not exhaustive', () => {
  const loose = { exhaustive: false, timeout: 600_000 };
  const saveSoon = ran(({ deps }) => realWait(10).then(() => deps.get(Api).save()));

  it('waits for an effect that can end by itself, beside one that cannot', async () => {
    const save = vi.fn();
    const { store } = lab(loose, { save });
    await store.send(endlessTimer);
    await store.send(ran(({ deps }) => realWait(120).then(() => deps.get(Api).save())));
    await store.finish();
    expect(save).toHaveBeenCalledOnce();
  });

  it('fails if that effect throws', async () => {
    const { store } = lab(loose, { save: () => Promise.reject(new Error('Full')) });
    await store.send(saveSoon);
    await failureOf('effect-threw', store.finish());
  });

  it('lets a dependency with no test value end the effect', async () => {
    const { store } = lab(loose);
    await store.send(saveSoon);
    await store.finish();
  });

  it('does not wait out its timeout for a mock, and passes when it does for anything else', async () => {
    const { store } = lab(loose, { save: controllableEndpoint() });
    await store.send(ran(({ deps }) => deps.get(Api).save()));
    await store.finish();
    await store.send(ran(() => new Promise(() => {})));
    await store.finish({ timeout: 5 });
  });
});

describe('a feature that has dismissed itself', () => {
  it('leaves nothing over of the effects that ran then', async () => {
    const { store, clock } = lab();
    await store.send(endlessTimer);
    await store.send(closed());
    await clock.advance(30);
    await store.finish();
  });

  it('still answers for what came before, and for what starts afterwards', async () => {
    const early = lab();
    await early.store.send(
      ran(async ({ send, sleep }) => (await sleep(1), send(ticked()), send(closed()))),
    );
    await early.clock.advance(1);
    await failureOf('unreceived-actions', early.store.finish());

    const { store } = lab({ timeout: 5 });
    await store.send(closed());
    await store.send(endlessTimer);
    await failureOf('effects-still-running', store.finish());
  });
});

describe('a change in place by an effect', () => {
  const postpone = ({ state }) => state.due.setFullYear(2030);

  it.each([
    ['at once', postpone],
    ['and then waits', (context) => (postpone(context), context.sleep(100))],
    ['after a sleep', (context) => context.sleep(1).then(() => postpone(context))],
    [
      'and then sends',
      async (context) => {
        await context.sleep(1);
        postpone(context);
        context.send(ticked());
        await context.sleep(100);
      },
    ],
  ])('fails when it comes %s', async (_, effect) => {
    const { store, clock } = lab({ exhaustive: false });
    const steps = async () => {
      await store.send(ran(effect));
      await clock.advance(1);
      await store.finish();
    };
    const { message } = await failureOf('changed-in-place', steps());
    expect(message).toContain(
      'an effect, or a dependency that it called, changed the Date at `state.due`',
    );
  });

  it('is not seen in what the test changes between its steps', async () => {
    const warned = warnings();
    const { store, clock } = lab();
    await store.send(tickAfter(1));
    store.state.due.setFullYear(2030);
    await clock.advance(1);
    await store.receive(ticked());
    await store.finish();
    expect(warned()).toEqual([]);
  });

  it('only warns where either could have made it', async () => {
    const warned = warnings();
    const { store, clock } = lab();
    await store.send(ran((c) => c.sleep(1).then(() => (postpone(c), c.sleep(100)))));
    await clock.advance(1);
    await store.send(stopped());
    expect(warned()).toEqual([expect.stringContaining('(changed-in-place)')]);
  });
});

describe('a change of order alone', () => {
  it.each([
    (s) => void (s.names = new Map([...s.names].sort())),
    (s) => void (s.tags = new Set([...s.tags].sort())),
    (s) => void (s.sizes = { a: 1, b: 2 }),
  ])('can be asserted, and need not be: %s', async (sort) => {
    await lab().store.send(edited(sort), sort);
    await lab().store.send(edited(sort));
    const { message } = await failureOf(
      'state-mismatch',
      lab().store.send(edited(sort), () => {}),
    );
    expect(message).toContain('changed only an order');
    await failureOf('closure-changes-nothing', lab().store.send(stopped(), sort));
  });
});

describe('an interval that is no whole number', () => {
  async function ticksOf(makeTicks, now, moves) {
    const clock = new TestClock({ now });
    const times = [];
    void (async () => {
      for await (const _ of makeTicks(clock)) times.push(clock.now() - now);
    })();
    for (const ms of moves) await clock.advance(ms);
    return times;
  }
  const timer = (ms) => (clock) => clock.timer(ms);
  const loop = (ms) =>
    async function* (clock) {
      for (;;) yield await clock.sleep(ms);
    };

  it.each([0, Date.UTC(2030, 0)])('ticks as often as it fits, from the time %d', async (now) => {
    for (const rate of [3, 7, 24, 30, 60, 144]) {
      for (const make of [timer, loop]) {
        expect(await ticksOf(make(1000 / rate), now, [1000])).toHaveLength(rate);
        expect(await ticksOf(make(1000 / rate), now, [999])).toHaveLength(rate - 1);
        expect(await ticksOf(make(1000), now, Array(rate).fill(1000 / rate))).toEqual([1000]);
      }
    }
  });
});

it('warns of an option that does not exist, and names the one that was meant', async () => {
  const warned = warnings();
  const store = new TestStore(Lab, { initialState: {}, exhaustiv: false, colour: 'red' });
  await store.finish({ timeOut: 1 });
  new TestClock({ startTime: 5 });
  await eventually(() => true, { intervall: 1 });
  expect(warned().map((message) => message.split(' (unknown-option)')[0])).toEqual([
    'TestStore has no option `initialState`, and ignores it. Did you mean `state`?',
    'TestStore has no option `exhaustiv`, and ignores it. Did you mean `exhaustive`?',
    expect.stringContaining('`colour`, and ignores it. The options are state, shared,'),
    '`finish` has no option `timeOut`, and ignores it. Did you mean `timeout`?',
    'TestClock has no option `startTime`, and ignores it. Did you mean `now`?',
    'eventually has no option `intervall`, and ignores it. Did you mean `interval`?',
  ]);
  expect(warned()[0]).toContain('wrong-and-right.test.ts');
});

it('shows the state after the step to a closure that reads `store.state`', async () => {
  const { store } = lab();
  await store.send(
    edited((s) => (s.n = 2)),
    (s) => void (s.n = store.state.n),
  );
});
