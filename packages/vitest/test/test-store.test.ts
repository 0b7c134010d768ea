import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { VitestProject } from './fixtures/vitest-project';

const project = new VitestProject({ setupFiles: ['detent/vitest/setup'] });
afterAll(() => project.remove());

const source = `import { Clock, createStore, currentDependencies, dependency } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { beforeEach, describe, expect, it } from 'vitest';
import { Shop, Stock } from './shop';

const { actions } = Shop;
const stocked = { dependencies: (d) => d.patch(Stock, { count: async () => 3 }) };
const clocked = { dependencies: (d) => d.set(Clock, new TestClock()), timeout: 5 };

it('complete', async () => {
  const store = testStore(Shop, stocked);
  await store.send(actions.stockAsked());
  await store.receive(actions.stockCame(3), (s) => { s.stock = 3; });
});
it('unreceived', async () => {
  const store = testStore(Shop, stocked); // made here
  await store.send(actions.stockAsked());
});
it('running', async () => {
  await testStore(Shop, clocked).send(actions.reminderSet()); // started here
});
it('unawaited', () => {
  testStore(Shop).send(actions.added('tea')); // forgotten here
});
it('failed already', async () => {
  await testStore(Shop, clocked).send(actions.reminderSet());
  throw new Error('the real cause');
});
it('finished already', async () => {
  const store = testStore(Shop, stocked);
  await store.send(actions.stockAsked());
  await expect(store.finish()).rejects.toThrow('has not received');
});
it('skipped', async ({ skip }) => {
  await testStore(Shop, stocked).send(actions.stockAsked());
  skip();
});
describe('hook', () => {
  let store;
  beforeEach(() => { store = testStore(Shop, stocked); });
  it('unreceived', async () => { await store.send(actions.stockAsked()); });
});
describe.concurrent('concurrent', () => {
  it('unreceived', async (test) => { await testStore(Shop, { ...stocked, test }).send(actions.stockAsked()); });
  it('complete', async (test) => { await testStore(Shop, { test }).send(actions.looked()); });
  it('with no context', () => { testStore(Shop); });
});
let outside;
try { testStore(Shop); } catch (error) { outside = error; }
it('outside', () => { throw outside; });

const Ids = dependency('Ids', { live: () => 'live', test: () => { let n = 0; return () => n++; } });
it('live store', async () => { await createStore(Shop).send.stockAsked().finished; });
it('plain model', () => { expect(() => currentDependencies().get(Stock).count()).toThrow(); });
it.each([1, 2])('fresh values %i', () => { expect(currentDependencies().get(Ids)()).toBe(0); });
it('opted out', async () => { await createStore(Shop, { context: 'live' }).send.stockAsked().finished; });
`;
const lineWith = (text) =>
  `a.test.ts:${source.split('\n').findIndex((line) => line.includes(text)) + 1}:`;
const topFrame = (failure) => failure.split('\n').find((line) => /^\s+at /.test(line));

let results;
beforeAll(async () => {
  project.write('shop.ts', readFileSync(new URL('fixtures/shop.ts', import.meta.url)));
  project.write('a.test.ts', source);
  results = (await project.vitest())['a.test.ts'];
});

function onlyFailure(title) {
  expect(results[title].failures).toHaveLength(1);
  return results[title].failures[0];
}

describe('testStore', () => {
  it('passes a complete test, and does not finish a store twice or after a skip', () => {
    const statuses = ['complete', 'finished already', 'skipped'].map(
      (title) => results[title].status,
    );
    expect(statuses).toEqual(['passed', 'passed', 'skipped']);
  });

  it('fails a test that ends with an action unreceived, at the line that made the store', () => {
    expect(onlyFailure('unreceived')).toContain('the test ended, but has not received 1 action');
    expect(topFrame(onlyFailure('unreceived'))).toContain(lineWith('made here'));
    expect(onlyFailure('hook unreceived')).toContain('has not received 1 action');
  });

  it('fails a test that ends with an effect running, and names the send', () => {
    expect(onlyFailure('running')).toMatch(
      new RegExp(`started by the send at \\S+${lineWith('started here')}`),
    );
  });

  it('fails a test whose last step was not awaited', () => {
    const failure = results.unawaited.failures[0];
    expect(failure).toContain('was not awaited before the test ended');
    expect(topFrame(failure)).toContain(lineWith('forgotten here'));
  });

  it('adds nothing to a test that has failed already', () => {
    expect(onlyFailure('failed already')).toContain('the real cause');
  });

  it('serves concurrent tests through their context, and refuses to guess without it', () => {
    expect(onlyFailure('concurrent unreceived')).toContain('has not received 1 action');
    expect(results['concurrent complete'].status).toBe('passed');
    expect(onlyFailure('concurrent with no context')).toContain('testStore(Feature, { test })');
  });

  it('refuses a call outside any test', () => {
    expect(onlyFailure('outside')).toContain('testStore was called outside a test');
  });
});

describe('detent/vitest/setup', () => {
  it('keeps live dependencies from createStore, and fails the test that reaches for one', () => {
    expect(onlyFailure('live store')).toContain('`Stock.count` was used in a test');
  });

  it('does so for a plain model too, even if the error is caught', () => {
    expect(onlyFailure('plain model')).toContain('`Stock.count` was used in a test');
  });

  it('makes test values afresh for each test, and lets a store ask for another context', () => {
    const statuses = ['fresh values 1', 'fresh values 2', 'opted out'].map(
      (title) => results[title].status,
    );
    expect(statuses).toEqual(['passed', 'passed', 'passed']);
  });
});
