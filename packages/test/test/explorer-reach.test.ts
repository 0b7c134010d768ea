import { action, dependency, Effect, feature, payload } from 'detent';
import { explore } from 'detent/test';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deepBugs } from './fixtures/deep-bugs';
import {
  linesAfterSignOut,
  olderSaveLandsLast,
  staleBehindChain,
  ways,
} from './fixtures/hidden-races';

const run = ({ feature, options }, more = {}) => explore(feature, { ...options, seed: 1, ...more });
const failureOf = (plant, more) =>
  run(plant, more).then(
    () => expect.fail('It was missed.'),
    (error) => error,
  );
const stepsOf = (error) => [...error.message.matchAll(/^ {4}\d+\. (.*)/gm)].map(([, step]) => step);
const briefly = { runs: 20 };

describe('a deep bug', () => {
  const [depth, form] = deepBugs['the end of a four-page form'];

  it('is found for each of 20 seeds with the default settings, and shrunk to its 12 steps', async () => {
    for (let seed = 1; seed <= 20; seed++)
      expect(stepsOf(await failureOf(form, { seed }))).toHaveLength(depth);
  });

  it.each(Object.keys(deepBugs).slice(1))('is found in %s', async (name) => {
    const [fewest, plant] = deepBugs[name];
    expect(stepsOf(await failureOf(plant))).toHaveLength(fewest);
  });

  it('is out of reach of runs that `maxSteps` keeps shorter', async () => {
    await run(form, { maxSteps: depth - 1, runs: 50 });
  });

  it('has the payloads of its arbitraries shrunk', async () => {
    const Stairs = feature({
      name: 'Stairs',
      state: () => ({ height: 0 }),
      actions: { climbed: payload(), fell: action() },
    }).reduce({
      climbed: (s, effort) => void (s.height += effort >= 10 ? 1 : 0),
      fell: (s) => void (s.height = 0),
    });
    const actions = [fc.nat().map(Stairs.actions.climbed), Stairs.actions.fell()];
    const error = await failureOf({
      feature: Stairs,
      options: { actions, invariant: (s) => s.height < 20 },
    });
    expect(stepsOf(error)).toEqual(Array(20).fill('send climbed(10)'));
  });
});

describe('a call behind a chained client', () => {
  it.each(Object.keys(ways))('is held at %s', async (way) => {
    const error = await failureOf(staleBehindChain(false, way));
    expect(error.code).toBe('explore-settled');
    await run(staleBehindChain(true, way), briefly);
    const failed = await failureOf(staleBehindChain(true, way), { failures: [way] });
    expect(failed.message).toContain(`${way} failed`);
  });

  it('is shown with the arguments of each link', async () => {
    expect(stepsOf(await failureOf(staleBehindChain(false)))).toContain(
      "Db.from('cities').find('a') answers ['a']",
    );
  });

  it('leaves alone a result that is data, with its identity and its private fields', async () => {
    class Money {
      #cents = 1;
      add(other) {
        return this.#cents + other.#cents;
      }
    }
    const price = new Money();
    const Shop = dependency('Shop', { live: () => ({}) });
    const Cart = feature({
      name: 'Cart',
      state: () => ({ total: 2 }),
      actions: { priced: action() },
    }).reduce({ priced: (s, _, { deps }) => void (s.total = price.add(deps.get(Shop).price())) });
    await explore(Cart, {
      actions: [Cart.actions.priced()],
      dependencies: (d) => d.set(Shop, { price: () => price }),
      invariant: (s) => s.total === 2,
      ...briefly,
    });
  });
});

describe('reorderRequests', () => {
  it('finds an older save that lands last, which is otherwise never seen', async () => {
    await run(olderSaveLandsLast(false), { reorderRequests: false, ...briefly });
    for (const seed of [1, 2, 3]) {
      const steps = stepsOf(await failureOf(olderSaveLandsLast(false), { seed }));
      const texts = (kind) =>
        steps.filter((step) => step.includes(kind)).map((step) => step.split("'")[1]);
      expect(texts('send')).toHaveLength(2);
      expect(texts('reaches the fake')).toEqual(texts('send').reverse());
    }
  });

  it('passes saves that take turns, and can still make them fail', async () => {
    await run(olderSaveLandsLast(true), briefly);
    const { code } = await failureOf(olderSaveLandsLast(true), { failures: true });
    expect(code).toBe('explore-report');
  });
});

describe('shared features and subscriptions', () => {
  it('start from `shared`, and show in the checks and the steps', async () => {
    const error = await failureOf(linesAfterSignOut(false));
    expect(stepsOf(error)).toEqual(["Rooms.listen() gives 'hi'", 'send session.signedOut()']);
    expect(error.message).toContain('shared.session.user = null;');
  });

  it('are no leaks, and let each run settle though they never end', async () => {
    let settled = 0;
    await run(linesAfterSignOut(true), { settled: () => void settled++, ...briefly });
    expect(settled).toBeGreaterThanOrEqual(briefly.runs);
  });

  it('have their sleep and their call seen to before `settled` is checked', async () => {
    const Api = dependency('Api', { live: () => ({}) });
    const Search = feature({
      name: 'Search',
      state: () => ({ query: 'a', answer: '' }),
      actions: { typed: payload() },
      internal: { found: payload() },
    })
      .reduce({
        typed: (s, query) => void (s.query = query),
        found: (s, answer) => void (s.answer = answer),
      })
      .subscription(
        (s) => s.query,
        (query, { actions }) =>
          Effect.run(async ({ send, deps, sleep }) => {
            await sleep(300);
            send(actions.found(await deps.get(Api).echo(query)));
          }),
      );
    await explore(Search, {
      actions: ['a', 'b'].map(Search.actions.typed),
      dependencies: (d) => d.set(Api, { echo: async (query) => query }),
      settled: (s) => s.answer === s.query,
      seed: 1,
      ...briefly,
    });
  });
});
