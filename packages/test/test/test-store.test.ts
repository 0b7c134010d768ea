import {
  action,
  Clock,
  createStore,
  Effect,
  feature,
  memoryStorage,
  Persistence,
  stored,
} from 'detent';
import { ImmediateClock, TestClock, TestStore } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Counter, Facts } from './fixtures/counter';
import { failureOf, here } from './fixtures/failures';

const { actions } = Counter;
const never = () => new Promise(() => {});
const withFetch = (fetch, options) =>
  new TestStore(Counter, { dependencies: (d) => d.patch(Facts, { fetch }), ...options });
const withClock = (clock, options) =>
  new TestStore(Counter, { dependencies: (d) => d.set(Clock, clock), ...options });
// A wait that is meant to end by itself must not run out on a slow machine.
const patient = { timeout: 50_000 };

afterEach(() => vi.useRealTimers());

describe('an exhaustive TestStore', () => {
  it('passes a test that accounts for every change and action', async () => {
    const store = withFetch(async (n) => `${n} is odd`);
    await store.send(actions.incremented(), (s) => (s.count = 1));
    await store.send(actions.factRequested());
    await store.receive(actions.factLoaded('1 is odd'), (s) => (s.fact = '1 is odd'));
    await store.finish();
    expect(store.state).toEqual({ ...Counter.state(1), fact: '1 is odd' });
  });

  it('sees actions in the same order as a live store', async () => {
    const Chain = feature({
      name: 'Chain',
      state: () => ({ seen: '' }),
      actions: { a: action(), b: action(), c: action(), d: action() },
    })
      .reduce({
        a: (_s, _, { actions }) => Effect.merge(Effect.send(actions.b()), Effect.send(actions.c())),
        b: (_s, _, { actions }) => Effect.send(actions.d()),
        c() {},
        d() {},
      })
      .after((state, { type }) => void (state.seen += type));
    const live = createStore(Chain);
    live.send.a();

    const store = new TestStore(Chain);
    await store.send(Chain.actions.a(), (s) => (s.seen = 'a'));
    for (const type of live.state.seen.slice(1)) {
      await store.receive(Chain.actions[type](), (s) => (s.seen += type));
    }
    expect(store.state.seen).toBe('abcd');
  });

  it('shows the state of the last step, though later actions have been reduced', async () => {
    const store = new TestStore(Counter, { state: Counter.state(5) });
    await store.send(actions.twiceTapped());
    expect(store.state.count).toBe(5);
    await store.receive(actions.ticked(), (s) => (s.count = 6));
    expect(store.state).toMatchObject({ count: 6, fact: null });
  });

  it('refuses a wrong state, with a collapsed diff and the right closure, at the user’s line', async () => {
    const store = new TestStore(Counter);
    const [step, line] = [store.send(actions.incremented(), (s) => (s.count = 2)), here()];
    const error = await failureOf('state-mismatch', step);
    expect(error.message).toBe(
      `Counter: the state after \`incremented\` is not what the test expects.

  - Expected
  + Actual

    {
  -   count: 2,
  +   count: 1,
      ... 3 unchanged
    }

If the reducer is right, assert this:

    (s) => { s.count = 1; }`,
    );
    expect(error.stack.slice(`Error: ${error.message}\n`.length).split('\n')[0]).toContain(line);
  });

  it('refuses a change with no closure', async () => {
    const { message } = await failureOf(
      'unasserted-change',
      new TestStore(Counter).send(actions.incremented()),
    );
    expect(message).toContain('`incremented` changed the state, and the test does not say how.');
    expect(message).toContain('(s) => { s.count = 1; }');
  });

  it('refuses a closure that changes nothing', async () => {
    const step = new TestStore(Counter).send(actions.ignored(), (s) => (s.count = 0));
    const { message } = await failureOf('closure-changes-nothing', step);
    expect(message).toMatch(/the closure for `ignored` changes nothing.*leave the closure out/s);
  });

  it('refuses a closure that expects a change where there was none', async () => {
    const step = new TestStore(Counter).send(actions.ignored(), (s) => (s.count = 1));
    const { message } = await failureOf('state-mismatch', step);
    expect(message).toContain('leave the closure out: the state did not change');
  });

  it('refuses a wrong state after a received action', async () => {
    const store = withFetch(async () => 'even');
    await store.send(actions.factRequested());
    const step = store.receive(actions.factLoaded('even'), (s) => (s.fact = 'odd'));
    expect((await failureOf('state-mismatch', step)).message).toContain("s.fact = 'even';");
  });

  it('refuses a send while received actions wait, and writes out their lines', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.twiceTapped());
    const { message } = await failureOf('unreceived-actions', store.send(actions.ignored()));
    expect(message).toContain(
      `the test sends \`ignored\`, but has not received 2 actions from effects.

If the effects are right, assert this first:

    await store.receive(Counter.actions.ticked(), (s) => {
      s.count = 1;
    });
    await store.receive(Counter.actions.factLoaded('two'), (s) => {
      s.fact = 'two';
    });`,
    );
  });

  it('refuses a receive of another action, though the one expected comes later', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.twiceTapped());
    const { message } = await failureOf('wrong-action', store.receive(actions.factLoaded('two')));
    expect(message).toContain('expects `factLoaded`, but the next action is `ticked`');
  });

  it('refuses a receive with another payload, and shows where', async () => {
    const store = withFetch(async () => 'even');
    await store.send(actions.factRequested());
    const { message } = await failureOf('wrong-action', store.receive(actions.factLoaded('odd')));
    expect(message).toMatch(
      /but not the one that it expects.*- +payload: 'odd',\n +\+ +payload: 'even',/s,
    );
  });

  it('takes an uncalled creator for its case with any payload, and for no other case', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.twiceTapped());
    await failureOf('wrong-action', store.receive(actions.factLoaded));
    await store.receive(actions.ticked, (s) => (s.count = 1));
    await store.receive(actions.factLoaded, (s) => (s.fact = 'two'));
  });

  it('refuses a receive with nothing to receive, without waiting', async () => {
    const store = new TestStore(Counter, { timeout: Infinity });
    const { message } = await failureOf('nothing-to-receive', store.receive(actions.ticked()));
    expect(message).toContain('expects `ticked`, but no effect sent it, and none is running');
  });

  it('refuses to finish with an action unreceived', async () => {
    const store = withFetch(async () => 'even');
    await store.send(actions.factRequested());
    const { message } = await failureOf('unreceived-actions', store.finish());
    expect(message).toContain('the test ended, but has not received 1 action from effects.');
  });

  it('refuses to finish with an effect running, names the line of its send, and cancels it', async () => {
    const fetch = vi.fn(never);
    const store = withFetch(fetch, { timeout: 5 });
    const [, line] = [await store.send(actions.factRequested()), here()];
    await store.send(actions.ignored());
    const { message } = await failureOf('effects-still-running', store.finish());
    expect(message).toContain('1 effect is still running after 5 ms.');
    expect(message).toMatch(
      new RegExp(`the effect 'fact' of \`factRequested\`, started by the send at .*${line}`),
    );
    expect(fetch.mock.calls[0][1].aborted).toBe(true);
  });

  it('waits at finish for an effect that ends by itself', async () => {
    let ended = false;
    const store = withFetch(
      () => new Promise((resolve) => setTimeout(resolve, 20)).then(() => (ended = true)),
      patient,
    );
    await store.send(actions.factAttempted());
    await store.finish();
    expect(ended).toBe(true);
  });

  it('refuses what is not an action, and a closure that is async', async () => {
    const store = new TestStore(Counter);
    expect((await failureOf('bad-step', store.send(actions.incremented))).message).toContain(
      'was given the creator of `incremented`. Call it',
    );
    expect((await failureOf('bad-step', store.receive('ticked'))).message).toContain(
      "needs an action, such as `Counter.actions.name()`, and was given 'ticked'",
    );
    const step = store.send(actions.incremented(), async (s) => (s.count = 1));
    expect((await failureOf('bad-step', step)).message).toContain('the closure is async');
  });

  it('passes on what a reducer or a closure throws', async () => {
    const store = new TestStore(Counter);
    await expect(store.send(actions.broke())).rejects.toThrow(new RangeError('out of range'));
    expect(store.state.count).toBe(0);
    await expect(store.send(actions.incremented(), (s) => s.missing.field)).rejects.toThrow(
      TypeError,
    );
  });

  it('asserts the present state at any time', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.incremented(), (s) => (s.count = 1));
    store.assert((s) => (s.count = 1));
    expect(() => store.assert((s) => (s.count = 2))).toThrow(
      /not what the test expects.*- +count: 2/s,
    );
  });

  it('notes a dismissal that no parent is there to take', async () => {
    const store = new TestStore(Counter);
    expect(store.dismissed).toBe(false);
    await store.send(actions.closeTapped());
    expect(store.dismissed).toBe(true);
    await store.finish();
  });
});

describe('waiting in a TestStore', () => {
  it('receives an action however many awaits came before it', async () => {
    const store = withFetch(
      async () => {
        for (let n = 0; n < 1000; n++) await null;
        for (let n = 0; n < 3; n++) await new Promise((resolve) => setTimeout(resolve));
        return 'late';
      },
      { timeout: Infinity },
    );
    await store.send(actions.factRequested());
    await store.receive(actions.factLoaded('late'), (s) => (s.fact = 'late'));
  });

  it('stops waiting when the last effect ends without sending', async () => {
    const store = withFetch(() => new Promise((resolve) => setTimeout(resolve, 5)), {
      timeout: Infinity,
    });
    await store.send(actions.factAttempted());
    await failureOf('nothing-to-receive', store.receive(actions.factLoaded));
  });

  it('gives up after a second of real time, also under fake timers, and hints at the cause', async () => {
    vi.useFakeTimers();
    const store = withFetch(never);
    await store.send(actions.factRequested());
    const { message } = await failureOf('receive-timeout', store.receive(actions.factLoaded));
    expect(message).toContain('did not arrive within 1000 ms');
    expect(message).toContain("the effect 'fact' of `factRequested`");
    expect(message).toContain('a dependency that the test has not answered');
  });

  it('says how far to advance a TestClock that an effect sleeps on', async () => {
    const clock = new TestClock();
    const store = withClock(clock);
    await store.send(actions.timerStarted());
    await clock.advance(400);
    const step = store.receive(actions.ticked(), undefined, { timeout: 5 });
    expect((await failureOf('receive-timeout', step)).message).toContain(
      '`await clock.advance(600)`',
    );
  });

  it('resolves a send once its effects have got to their first real wait', async () => {
    let isWaiting = false;
    const store = withFetch(async () => {
      for (let n = 0; n < 1000; n++) await null;
      isWaiting = true;
      return never();
    });
    await store.send(actions.factRequested());
    expect(isWaiting).toBe(true);
  });

  it('follows a timer on a TestClock', async () => {
    const clock = new TestClock();
    const store = withClock(clock);
    await store.send(actions.timerStarted());
    await clock.advance(2000);
    await store.receive(actions.ticked(), (s) => (s.count = 1));
    await store.receive(actions.ticked(), (s) => (s.count = 2));
    await store.send(actions.timerStopped());
    await store.finish();
  });

  it('fails, and does not hang, on an endless timer with an ImmediateClock', async () => {
    const store = withClock(new ImmediateClock(), patient);
    await store.send(actions.timerStarted());
    await failureOf('unreceived-actions', store.finish());
  });

  it('cancels, or waits for, the effects of one send', async () => {
    const clock = new TestClock();
    const store = withClock(clock, { timeout: 5 });
    const timer = await store.send(actions.timerStarted());
    await (await store.send(actions.ignored())).finish();
    await failureOf('effects-still-running', timer.finish());
    await timer.cancel();
    await timer.finish();
    await clock.advance(1000);
    await store.finish();
  });
});

describe('a TestStore that is not exhaustive', () => {
  const loose = { exhaustive: false };

  it('checks only what the closure mentions, against the new state', async () => {
    const store = new TestStore(Counter, loose);
    await store.send(actions.incremented());
    await store.send(actions.incremented(), (s) => {
      expect(s.count).toBe(2);
      s.unit = 'taps';
    });
    const { message } = await failureOf(
      'state-mismatch',
      store.send(actions.incremented(), (s) => (s.count = 9)),
    );
    expect(message).toMatch(/- +count: 9,\n +\+ +count: 3,/);
  });

  it('drops waiting actions at a send', async () => {
    const store = new TestStore(Counter, loose);
    await store.send(actions.twiceTapped());
    await store.send(actions.incremented(), (s) => Object.assign(s, { count: 2, fact: 'two' }));
    await failureOf('nothing-to-receive', store.receive(actions.ticked()));
  });

  it('skips to the first match, and lists what came if there is none', async () => {
    const store = new TestStore(Counter, loose);
    await store.send(actions.twiceTapped());
    const { message } = await failureOf(
      'nothing-to-receive',
      store.receive(actions.factLoaded('one')),
    );
    expect(message).toMatch(
      /These did arrive:\n\n +ticked\n +factLoaded\('two'\).*- +payload: 'one'/s,
    );
    await store.receive(actions.factLoaded('two'), (s) => (s.count = 1));
  });

  it('lets leftovers pass at finish, and stops them', async () => {
    const clock = new TestClock();
    const store = withClock(clock, { ...loose, timeout: Infinity });
    await store.send(actions.timerStarted());
    await clock.advance(2000);
    await store.finish();
    await clock.run();
    expect(store.state.count).toBe(2);
  });

  it('still fails on a report', async () => {
    await failureOf(
      'unimplemented-dependency',
      new TestStore(Counter, loose).send(actions.factAttempted()),
    );
  });

  it('can be switched in mid-test', async () => {
    const store = new TestStore(Counter);
    store.exhaustive = false;
    await store.send(actions.incremented());
    store.exhaustive = true;
    await failureOf('unasserted-change', store.send(actions.incremented()));
  });
});

describe('skipping', () => {
  it('received actions moves the state to the newest, and fails with none', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.twiceTapped());
    await store.skipReceivedActions();
    expect(store.state).toMatchObject({ count: 1, fact: 'two' });
    const { message } = await failureOf('nothing-to-skip', store.skipReceivedActions());
    expect(message).toContain('nothing to skip: no received action is waiting');
    await store.finish();
  });

  it('effects cancels them, and fails with none', async () => {
    const fetch = vi.fn(never);
    const store = withFetch(fetch);
    await store.send(actions.factRequested());
    await store.skipInFlightEffects();
    expect(fetch.mock.calls[0][1].aborted).toBe(true);
    const { message } = await failureOf('nothing-to-skip', store.skipInFlightEffects());
    expect(message).toContain('nothing to skip: no effect is running');
    await store.finish();
  });
});

describe('a forgotten await', () => {
  it('fails the next step, and names its own line', async () => {
    const store = new TestStore(Counter);
    const [, line] = [store.send(actions.ignored()), here()];
    const { message } = await failureOf('missing-await', store.send(actions.ignored()));
    expect(message).toMatch(
      new RegExp(`the \`send\` at .*${line}:\\d+ was not awaited before the next step`),
    );
    expect(message).toContain('Write `await store.send(…)`.');
  });

  it('is noticed even if the step had time to finish', async () => {
    const store = new TestStore(Counter);
    await store.send(actions.twiceTapped());
    store.receive(actions.ticked(), (s) => (s.count = 1));
    await vi.waitFor(() => expect(store.state.count).toBe(1), 30_000);
    expect((await failureOf('missing-await', store.finish())).message).toContain(
      'the `receive` at',
    );
  });

  it('is not a step that is awaited after the clock has moved', async () => {
    const clock = new TestClock();
    const store = withClock(clock, patient);
    await store.send(actions.timerStarted());
    const tick = store.receive(actions.ticked(), (s) => (s.count = 1));
    await clock.advance(1000);
    await tick;
    await store.send(actions.timerStopped());
  });
});

describe('reports in a TestStore', () => {
  it('fail the test when a dependency has no test value, even if the code catches the error', async () => {
    const onIssue = vi.fn();
    const step = new TestStore(Counter, { onIssue }).send(actions.factAttempted());
    expect((await failureOf('unimplemented-dependency', step)).message).toContain('`Facts.fetch`');
    expect(onIssue).toHaveBeenCalledOnce();
  });

  it('leave the endpoints that a patch does not name unimplemented', async () => {
    const store = withFetch(async () => 'even');
    expect(() => store.dependencies.get(Facts).rate()).toThrow('Facts.rate');
    await failureOf('unimplemented-dependency', store.finish());
  });

  it('end a wait at once when an effect throws, with its error as the cause', async () => {
    const cause = new Error('offline');
    const fetch = () => new Promise((_, reject) => setTimeout(reject, 5, cause));
    const store = withFetch(fetch, { timeout: Infinity });
    const error = await failureOf(
      'effect-threw',
      store.send(actions.factRequested()).then(async () => await store.receive(actions.factLoaded)),
    );
    expect(error.cause).toBe(cause);
  });

  it('refuse an action that the feature does not have', async () => {
    await failureOf('unknown-action', new TestStore(Counter).send({ type: 'decremented' }));
  });
});

it('applies a change of dependencies in mid-test from the next read', async () => {
  const store = withFetch(async () => 'first');
  await store.send(actions.factRequested());
  await store.receive(actions.factLoaded('first'), (s) => (s.fact = 'first'));
  store.dependencies.patch(Facts, { fetch: async () => 'second' });
  await store.send(actions.factRequested());
  await store.receive(actions.factLoaded('second'), (s) => (s.fact = 'second'));
});

it('writes a pending save at finish, and does not count it as a leftover', async () => {
  const Saved = stored('count', { debounce: 60_000 });
  const Saving = Counter.onChange(
    (s) => s.count,
    (_, count) => Saved.save(count),
  );
  const storage = memoryStorage();
  const store = new TestStore(Saving, {
    timeout: Infinity,
    dependencies(d) {
      d.set(Clock, new TestClock());
      d.set(Persistence, storage);
    },
  });
  await store.send(actions.incremented(), (s) => (s.count = 1));
  await store.finish();
  expect(Saved.load(store.dependencies)).toBe(1);
});

it('makes the test receive what a plugin dispatches', async () => {
  const plugins = [{ attach: (host) => void host.dispatch(actions.ticked()) }];
  const store = new TestStore(Counter, { plugins });
  expect(store.state.count).toBe(0);
  await store.receive(actions.ticked(), (s) => (s.count = 1));
});

describe('await using', () => {
  it('finishes the store', async () => {
    const test = async () => {
      await using store = new TestStore(Counter);
      await store.send(actions.twiceTapped());
    };
    await failureOf('unreceived-actions', test());
  });

  it('does not bury the failure of a step under the leftovers', async () => {
    const test = async () => {
      await using store = new TestStore(Counter);
      await store.send(actions.twiceTapped(), (s) => (s.count = 5));
    };
    await failureOf('state-mismatch', test());
  });
});

it('runs no effect with `effects: false`, and lets the test send what effects would', async () => {
  const fetch = vi.fn();
  const store = withFetch(fetch, { effects: false });
  await store.send(actions.factRequested());
  await store.send(actions.twiceTapped());
  await store.send(actions.factLoaded('two'), (s) => (s.fact = 'two'));
  await store.finish();
  expect(fetch).not.toHaveBeenCalled();
});

describe('waiting no longer than it must', () => {
  // Far beyond the test's own limit, so that a wait which does not end early fails it.
  const timeout = 10 ** 8;

  it('finishes a handle as soon as its own effects have ended, while others run on', async () => {
    const fetch = () => new Promise((resolve) => setTimeout(resolve, 5, 'late'));
    const store = withFetch(fetch, { timeout, exhaustive: false });
    store.dependencies.set(Clock, new TestClock());
    await store.send(actions.timerStarted());
    await (await store.send(actions.factRequested())).finish();
    await store.skipReceivedActions();
    expect(store.state.fact).toBe('late');
    await store.finish();
  });

  it('receives a match that is behind another action, while an effect runs on', async () => {
    const store = withFetch(never, { timeout, exhaustive: false });
    await store.send(actions.factRequested());
    await store.send(actions.twiceTapped());
    await store.receive(actions.factLoaded('two'));
    expect(store.state).toMatchObject({ count: 1, fact: 'two' });
    await store.finish();
  });
});
