import { afterAll, beforeAll, expect, it } from 'vitest';
import { VitestProject } from './fixtures/vitest-project';

const project = new VitestProject({ setupFiles: ['detent/vitest/setup'] });
afterAll(() => project.remove());

const source = `import { createStore, dependency, Effect, feature, payload } from 'detent';
import { TestClock, TestStore } from 'detent/test';
import { describe, it } from 'vitest';

const Job = feature({ name: 'Job', state: () => ({}), actions: { ran: payload() } }).reduce({
  ran: (_s, run) => Effect.run(run),
});
const Api = dependency('Api', { live: () => ({}) });
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const throwSoon = () => wait(10).then(() => { throw new Error('Late'); });

describe.concurrent('concurrent', () => {
  let thrown;
  const hasThrown = new Promise((resolve) => (thrown = resolve));
  it('guilty', async () => {
    await createStore(Job).send.ran(throwSoon).finished;
    thrown();
    await wait(30);
  });
  it('innocent', () => hasThrown);
  it('unfinished', async () => { await new TestStore(Job).send(Job.actions.ran(throwSoon)); });
});

it('throws later', async () => { await new TestStore(Job).send(Job.actions.ran(throwSoon)); });
it('forgets a send', () => { new TestStore(Job).send(Job.actions.ran(() => {})); });
it('forgets a move', () => { new TestClock().advance(1); });
it('leaves a sleep', async () => {
  await new TestStore(Job, { timeout: 5 }).send(Job.actions.ran(() => wait(200)));
});
it('reaches a dependency later', async () => {
  await new TestStore(Job).send(Job.actions.ran(({ deps }) => wait(10).then(() => deps.get(Api).save())));
});
it('leaves an action', async () => {
  await new TestStore(Job).send(Job.actions.ran(({ send }) => send(Job.actions.ran(() => {}))));
});
`;

let results;
beforeAll(async () => {
  project.write('a.test.js', source);
  results = (await project.vitest())['a.test.js'];
});

it('blames a report on the concurrent test that caused it', () => {
  expect(results['concurrent guilty'].failures).toEqual([expect.stringContaining('Late')]);
  expect(results['concurrent innocent'].status).toBe('passed');
});

it.each([
  ['concurrent unfinished', 'Late'],
  ['throws later', 'Late'],
  ['forgets a send', 'the `send` at'],
  ['forgets a move', 'the `advance` at'],
])('fails the test that never finishes its store, and %s', (title, failure) => {
  expect(results[title].failures).toEqual([expect.stringContaining(failure)]);
});

it.each(['leaves a sleep', 'reaches a dependency later', 'leaves an action'])(
  'passes one that only %s',
  (title) => expect(results[title]).toEqual({ status: 'passed', failures: [] }),
);
