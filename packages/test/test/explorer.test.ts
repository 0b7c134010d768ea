import { action, Clock, dependency, Effect, feature, optional, payload } from 'detent';
import { explore } from 'detent/test';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { leakedTimer } from './fixtures/odd-bugs';
import { staleSearch, stuckSpinner } from './fixtures/planted-bugs';

afterEach(() => vi.useRealTimers());

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const stepsOf = (error) => [...error.message.matchAll(/^ {4}\d+\. (.*)/gm)].map(([, step]) => step);

const Api = dependency('Api', { live: () => ({}) });

/** Each job runs once, and notes what it gave or threw. */
function jobs(work) {
  const Jobs = feature({
    name: 'Jobs',
    state: () => ({ started: [], ended: [] }),
    actions: { started: payload() },
    internal: { ended: payload() },
  }).reduce({
    started(state, name, { actions }) {
      state.started.push(name);
      return Effect.run(async (context) => context.send(actions.ended(await work[name](context))), {
        catch: (error, { send }) => send(actions.ended(error.message)),
      });
    },
    ended: (state, result) => void state.ended.push(result),
  });
  const actions = (state) =>
    Object.keys(work)
      .filter((name) => !state.started.includes(name))
      .map((name) => Jobs.actions.started(name));
  return (options) => explore(Jobs, { actions, seed: 1, ...options });
}

/** The different lists of results with which runs of all the jobs end. */
async function endings(work, options = {}) {
  const seen = new Set();
  const settled = ({ ended }) =>
    void (ended.length === Object.keys(work).length && seen.add(ended.join(' ')));
  await jobs(work)({ settled, ...options });
  return [...seen].sort();
}

const callApi =
  (value) =>
  ({ deps }) =>
    deps.get(Api).echo(value);
const echo = (d) => d.set(Api, { echo: async (value) => value });

describe('explore', () => {
  it('lets calls and sleeps finish in every order', async () => {
    const nap = ({ sleep }) => sleep(100).then(() => 'z');
    expect(
      await endings({ a: callApi('a'), b: callApi('b'), nap }, { dependencies: echo }),
    ).toEqual([...['a b z', 'a z b', 'b a z', 'b z a', 'z a b', 'z b a']]);
  });

  it('lets a long sleep end before a short one that began while it slept', async () => {
    const nap =
      (ms) =>
      async ({ sleep, deps, state }) => {
        const beganAt = deps.get(Clock).now();
        await sleep(ms);
        return state.ended.length === 0 ? `${ms}@${beganAt}` : 'alone';
      };
    expect(await endings({ long: nap(1000), short: nap(10) })).toEqual(
      expect.arrayContaining(['10@0 1000@0', '1000@0 10@999']),
    );
  });

  it('makes calls fail only if asked, and only those named', async () => {
    const work = { a: callApi('a'), b: ({ deps }) => deps.get(Api).other() };
    const dependencies = (d) => d.set(Api, { echo: async () => 'a', other: async () => 'b' });
    const results = async (failures) =>
      new Set((await endings(work, { dependencies, failures })).join(' ').match(/[\w.]+ failed/g));
    expect(await results(false)).toEqual(new Set());
    expect(await results(['Api.other'])).toEqual(new Set(['Api.other failed']));
    expect(await results(true)).toEqual(new Set(['Api.echo failed', 'Api.other failed']));
  });

  class PrivateClient {
    #suffix = '';
    async echo(value) {
      return value + this.#suffix;
    }
  }
  const realDelay = setTimeout;
  it.each([
    ['is a class with private fields', () => new PrivateClient()],
    ['is frozen', () => Object.freeze({ echo: async (value) => value })],
    ['rejects', () => ({ echo: (value) => Promise.reject(new Error(value)) })],
    [
      'takes real time',
      () => ({ echo: (value) => new Promise((resolve) => realDelay(resolve, 1, value)) }),
    ],
    [
      'sleeps on the clock',
      (d) => ({
        echo: (value) =>
          d
            .get(Clock)
            .sleep(5)
            .then(() => value),
      }),
    ],
  ])('reorders the answers of a fake that %s, under fake timers', async (_, fake) => {
    vi.useFakeTimers();
    const exploring = jobs({ a: callApi('a'), b: callApi('b') })({
      dependencies: (d) => d.set(Api, fake(d)),
      invariant: ({ started, ended }) => started[0] !== 'a' || ended[0] !== 'b',
      timeout: 60_000,
    });
    expect((await failureOf(exploring)).code).toBe('explore-invariant');
  });

  it('rejects a held call when its signal aborts', async () => {
    async function impatient({ deps, sleep }) {
      const controller = new AbortController();
      sleep(50).then(
        () => controller.abort(new Error('late')),
        () => {},
      );
      return deps.get(Api).echo('answered', controller.signal);
    }
    expect(await endings({ impatient }, { dependencies: echo })).toEqual(['answered', 'late']);
  });

  it('takes a report as a failure, even if the effect catches the error', async () => {
    const error = await failureOf(jobs({ a: callApi('a') })({}));
    expect([error.code, error.cause.code]).toEqual(['explore-report', 'unimplemented-dependency']);
  });

  it('takes an effect that nothing can end as a leak', async () => {
    const error = await failureOf(jobs({ a: () => new Promise(() => {}) })({ timeout: 5 }));
    expect(error.code).toBe('explore-leak');
    expect(error.message).toContain(
      "The effect that `started('a')` started still runs, with no answer or sleep left that could end it. Cancel it or, if it is meant to live on, say so with `mayKeepRunning`.",
    );
  });

  it('takes a timer as a leak only where it is not meant to run', async () => {
    const { feature, options } = leakedTimer(false);
    const error = await failureOf(explore(feature, { ...options, seed: 1 }));
    expect(stepsOf(error)).toEqual(['send started()', 'send stopped()']);
    expect(error.message).toContain(
      "The effect 'timer' that `started()` started was still going after 1000",
    );
    const fixed = leakedTimer(true);
    expect(
      (await explore(fixed.feature, { ...fixed.options, seed: 1 })).actionCounts.ticked,
    ).toBeGreaterThan(0);
  });

  const Dial = feature({
    name: 'Dial',
    state: () => ({ value: 0 }),
    actions: { turned: payload(), closed: action() },
  }).reduce({
    turned(state, value) {
      if (value === 'boom') throw new RangeError('Too far');
      state.value = value;
    },
    closed: () => Effect.dismiss(),
  });
  const Panel = feature({
    name: 'Panel',
    state: () => ({ dial: null }),
    actions: { opened: action() },
    children: { dial: optional(Dial) },
  }).reduce({ opened: (state) => void (state.dial = Dial.state()) });

  it("sends a child's actions only while it is there, and shrinks an arbitrary's payload", async () => {
    const actions = [
      Panel.actions.opened(),
      Panel.actions.dial.closed(),
      fc.nat().map(Panel.actions.dial.turned),
    ];
    const error = await failureOf(
      explore(Panel, { actions, invariant: ({ dial }) => !dial || dial.value < 1234, seed: 1 }),
    );
    expect(stepsOf(error)).toEqual(['send opened()', 'send dial.turned(1234)']);
  });

  it('ends a run when the feature dismisses itself', async () => {
    expect(
      await explore(Dial, { actions: [Dial.actions.closed()], runs: 10, maxSteps: 100, seed: 1 }),
    ).toEqual({
      actionCounts: { closed: expect.toSatisfy((count) => count > 0 && count <= 10) },
    });
  });

  it('gives what a handler or a check threw as the cause', async () => {
    const thrown = await failureOf(explore(Dial, { actions: [Dial.actions.turned('boom')] }));
    expect([thrown.code, thrown.cause.message]).toEqual(['explore-report', 'Too far']);
    const atStart = await failureOf(
      explore(Dial, {
        actions: [Dial.actions.turned(1)],
        invariant: ({ value }) => expect(value).toBe(1),
      }),
    );
    expect(atStart.message).toMatch(
      /No steps: this is the first state.\n\n`invariant` threw\n\n {4}AssertionError: expected \+?0 to be 1/,
    );
    expect(atStart.cause.expected).toBe(1);
  });

  it("prints the steps, the seed and a test, and blames the user's line", async () => {
    const { feature, options } = staleSearch(false);
    const error = await failureOf(explore(feature, { ...options, seed: 1 }));
    expect(error.message).toMatchInlineSnapshot(`
      "Search: a run settles in a wrong state. The smallest that was found, with \`seed: 1\`:

          1. send typed('ab')
               s.query = 'ab';
          2. send typed('a')
               s.query = 'a';
          3. Api.find('a') answers ['a']
             receive found(['a'])
               s.results.push('a');
          4. Api.find('ab') answers ['ab']
             receive found(['ab'])
               s.results = ['ab'];

      \`settled\` returned false for this state:

          { query: 'a', results: ['ab'] }

      This test fails in the same way:

          import { TestStore, controllableEndpoint, type ExploreOptions } from 'detent/test';

          it('survives the run that explore found', async () => {
            const explored = {
              settled: (state) => state.results.every((result) => result === state.query),
            } satisfies Partial<ExploreOptions<typeof Search>>;
            const apiFind = controllableEndpoint<any>();
            const store = new TestStore(Search, {
              exhaustive: false,
              dependencies(d) {
                d.patch(Api, { find: apiFind });
              },
            });

            await store.send(Search.actions.typed('ab'));
            await store.send(Search.actions.typed('a'));
            await apiFind.calls[1]?.resolve(['a']);
            await apiFind.calls[0]?.resolve(['ab']);
            await store.finish();
            expect(explored.settled(store.state)).not.toBe(false);
          });"
    `);
    expect(error.stack.match(/^ +at .*/m)[0]).toContain('explorer.test.ts');
  });

  it('picks a seed if it is given none, with which the failure repeats', async () => {
    const { feature, options } = stuckSpinner(false);
    const first = await failureOf(explore(feature, options));
    const again = await failureOf(explore(feature, { ...options, seed: first.seed }));
    expect(again.message).toBe(first.message);
  });

  it('does not pass when it could send nothing', async () => {
    await expect(explore(Panel, { actions: [Panel.actions.dial.closed()] })).rejects.toMatchObject({
      code: 'explore-nothing-sent',
      message: expect.stringContaining(
        'Panel: explore could send none of its actions, so it checked nothing.',
      ),
    });
  });

  it.each([
    [{ actions: [] }, '`actions` must be an array of at least one'],
    [{ actions: [Dial.actions.closed] }, 'which is not an action. Call the creator'],
    [{ actions: () => ['closed'] }, "`actions` gave 'closed', which is not an action."],
    [{ actions: () => Dial.actions.closed() }, 'the `actions` function must return an array'],
    [{ invariants: () => false }, 'there is no option `invariants`. The options are actions,'],
    [{ invariant: async () => false }, '`invariant` and `settled` must not be async.'],
    [
      { failures: 'Api.save' },
      "`failures` must be true, or an array of endpoints such as ['Api.save'].",
    ],
    [{ failures: ['Api.sav'] }, '`failures` names Api.sav, which no run called.'],
    [{ runs: 0 }, '`runs` must be a whole number above 0, but it is 0.'],
    [{ seed: '7' }, "`seed` must be a whole number, but it is '7'."],
  ])('refuses the options %o', async (options, message) => {
    await expect(
      explore(Dial, { actions: [Dial.actions.turned(1)], runs: 5, ...options }),
    ).rejects.toMatchObject({
      code: 'explore-bad-option',
      message: expect.stringContaining(message),
    });
  });

  it('says how to install fast-check', async () => {
    vi.doMock('fast-check', () => {
      throw new Error('Cannot find package');
    });
    const exploring = explore(Dial, { actions: [Dial.actions.turned(1)] }).finally(() =>
      vi.doUnmock('fast-check'),
    );
    await expect(exploring).rejects.toMatchObject({
      code: 'explore-needs-fast-check',
      message: expect.stringContaining('npm install --save-dev fast-check'),
    });
  });
});

describe('a stream from a nested endpoint', () => {
  async function heardIn(stream, options = {}) {
    const Feed = feature({
      name: 'Feed',
      state: () => ({ heard: [] }),
      actions: { opened: action() },
      internal: { heard: payload() },
    }).reduce({
      opened: (_state, _, { actions }) =>
        Effect.run(
          async ({ send, deps }) => {
            for await (const item of deps.get(Api).rooms.listen()) send(actions.heard(item));
            send(actions.heard('end'));
          },
          { catch: (_error, { send }) => send(actions.heard('failed')) },
        ),
      heard: (state, item) => void state.heard.push(item),
    });
    const seen = new Set();
    let isOpen;
    await explore(Feed, {
      state: () => ((isOpen = false), Feed.state()),
      actions: () => (isOpen ? [] : ((isOpen = true), [Feed.actions.opened()])),
      dependencies: (d) => d.set(Api, { rooms: { listen: stream } }),
      settled: ({ heard }) => void (heard.length && seen.add(heard.join())),
      seed: 1,
      ...options,
    });
    return [...seen].sort();
  }
  async function* twoItems() {
    yield* ['a', 'b'];
  }

  it('gives its values in order, and then ends', async () => {
    expect(await heardIn(twoItems)).toEqual(['a,b,end']);
  });

  it('passes on its own failure', async () => {
    async function* breaking() {
      yield 'a';
      throw new Error('Lost');
    }
    expect(await heardIn(breaking)).toEqual(['a,failed']);
  });

  it('is made to fail at each point, if asked', async () => {
    expect(await heardIn(twoItems, { failures: ['Api.rooms.listen'] })).toEqual([
      'a,b,end',
      'a,b,failed',
      'a,failed',
      'failed',
    ]);
  });
});
