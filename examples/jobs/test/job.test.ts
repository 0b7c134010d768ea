import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Job, retryDelay } from '../src/features/job';
import { Shell } from '../src/features/shell';
import { FAILED, fakeWorld, KILLED, OK, spec } from './fixtures/fake-shell';

const { actions } = Job;

async function startedJob(settings) {
  const world = fakeWorld();
  const { dependencies } = world;
  const store = testStore(Job, { state: Job.state(1, spec('a', settings)), dependencies });
  await store.send(actions.started(), (s) => {
    s.status = 'running';
    s.attempt = 1;
  });
  /** Ends the command, and asserts the change. */
  async function ends(how, changes) {
    world.exit(1, how);
    await store.receive(actions.exited(how), (s) => void Object.assign(s, changes));
    await store.receive(actions.attemptEnded());
  }
  return { ...world, store, ends };
}

const failure = { problem: 'exit code 1', tail: ['no luck'] };

it('runs its command, and drops the time-out when that succeeds', async () => {
  const { clock, runs, ends } = await startedJob({ timeout: 5000 });
  expect(runs).toEqual([{ id: 1, name: 'a', command: 'run a', attempt: 1 }]);
  await clock.advance(4999);
  await ends(OK, { status: 'succeeded', endedAt: 4999 });
});

it('waits twice as long before each retry, and fails when it has none left', async () => {
  const { store, clock, ends } = await startedJob({ retries: 2, timeout: 500 });
  for (const [attempt, delay] of [
    [2, 1000],
    [3, 2000],
  ]) {
    await ends(FAILED, { status: 'backingOff', endedAt: clock.now(), ...failure });
    const due = clock.now() + delay;
    await clock.run();
    expect(clock.now()).toBe(due);
    await store.receive(actions.backoffEnded(), (s) => {
      s.status = 'queued';
    });
    await store.receive(actions.readyAgain());
    await store.send(actions.started(), (s) => {
      s.status = 'running';
      s.attempt = attempt;
      s.startedAt = due;
    });
  }
  await ends(FAILED, { status: 'failed', endedAt: 3000 });
});

it.each([
  [1000, 2000, 300_000],
  [600_000, 3, 600_000],
  [0, 2000, 0],
])('with a back-off of %i, waits after attempt %i for %i ms', (backoff, attempt, delay) => {
  expect(retryDelay({ backoff, attempt })).toBe(delay);
});

it.each([
  ['is killed', KILLED, { status: 'failed', problem: 'timed out' }],
  ['then exits with 0', { ...OK, stopped: true }, { status: 'failed', problem: 'timed out' }],
  ['had just succeeded', OK, { status: 'succeeded' }],
])('stops a command that runs too long, which %s', async (_, how, changes) => {
  const { store, clock, stops, ends } = await startedJob({ timeout: 5000 });
  await clock.advance(5000);
  await store.receive(actions.timedOut(), (s) => {
    s.status = 'timingOut';
  });
  expect(stops).toEqual([1]);
  await ends(how, { endedAt: 5000, ...changes });
});

it.each([
  [KILLED, { status: 'stopped', problem: 'killed by SIGTERM' }],
  [OK, { status: 'succeeded' }],
])('stops its command when interrupted, and does not retry', async (how, changes) => {
  const { store, stops, ends } = await startedJob({ retries: 5, timeout: 5000 });
  await store.send(actions.interrupted(), (s) => {
    s.status = 'stopping';
  });
  expect(stops).toEqual([1]);
  await ends(how, changes);
});

it('gives up its back-off when interrupted', async () => {
  const { store, stops, ends } = await startedJob({ retries: 1 });
  await ends(FAILED, { status: 'backingOff', ...failure });
  await store.send(actions.interrupted(), (s) => {
    s.status = 'stopped';
  });
  expect(stops).toEqual([]);
});

it('fails when its command cannot be started', async () => {
  const store = testStore(Job, {
    state: Job.state(1, spec('a')),
    dependencies(d) {
      fakeWorld().dependencies(d);
      d.patch(Shell, { run: () => Promise.reject(new Error('spawn E2BIG')) });
    },
  });
  await store.send(actions.started(), (s) => {
    s.status = 'running';
    s.attempt = 1;
  });
  await store.receive(actions.exited, (s) => {
    s.status = 'failed';
    s.problem = 'could not start: spawn E2BIG';
  });
  await store.receive(actions.attemptEnded());
});
