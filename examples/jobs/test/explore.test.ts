import { explore } from 'detent/test';
import { expect, it } from 'vitest';
import { Batch } from '../src/features/batch';
import { isAlive } from '../src/features/job';
import { Shell } from '../src/features/shell';
import { FAILED, OK, spec } from './fixtures/fake-shell';

const LIMIT = 2;
const specs = [
  spec('flaky', { retries: 1 }),
  spec('slow', { retries: 1, timeout: 500 }),
  spec('broken', { retries: 2 }),
  spec('fine'),
];

it('keeps to its slots and loses no success, however exits, time-outs and Ctrl-C fall', async () => {
  const { actionCounts } = await explore(Batch, {
    state: Batch.state(specs, LIMIT),
    actions: ({ reached, interrupted }) =>
      interrupted ? [] : [reached ? Batch.actions.interrupted() : Batch.actions.started()],
    dependencies: (d) =>
      d.set(Shell, {
        run: async ({ name, attempt }) =>
          name === 'broken' || (name === 'flaky' && attempt === 1) ? FAILED : OK,
        stop: async () => {},
      }),
    failures: ['Shell.run'],
    invariant({ jobs }) {
      expect(jobs.filter(isAlive).length).toBeLessThanOrEqual(LIMIT);
      expect(jobs.filter(({ attempt, retries }) => attempt > retries + 1)).toEqual([]);
    },
    settled({ jobs, running, done, reached, interrupted }) {
      const keysOf = (...statuses) =>
        jobs.filter(({ status }) => statuses.includes(status)).map(({ key }) => key);
      expect([running, done.toSorted()]).toEqual([0, keysOf('succeeded').sort()]);
      if (reached && !interrupted) expect(keysOf('succeeded', 'failed')).toHaveLength(specs.length);
    },
    seed: 1,
  });
  expect(Object.keys(actionCounts)).toEqual(
    expect.arrayContaining(['jobs.timedOut', 'jobs.readyAgain', 'jobs.interrupted']),
  );
});
