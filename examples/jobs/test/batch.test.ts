import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Batch } from '../src/features/batch';
import { Progress } from '../src/features/progress';
import { FAILED, fakeWorld, KILLED, OK, spec } from './fixtures/fake-shell';

const { actions } = Batch;

function batchOf(specs, limit, done) {
  const world = fakeWorld();
  const { dependencies, clock } = world;
  const store = testStore(Batch, { state: Batch.state(specs, limit, done), dependencies });
  return {
    ...world,
    store,
    saved: () => Progress.load(store.dependencies),
    starts: (id, attempt = 1) =>
      store.receive(actions.jobs(id).started(), (s) => {
        Object.assign(s.jobs[id - 1], { status: 'running', attempt, startedAt: clock.now() });
      }),
    /** Ends a command, and asserts the job's new status and then the batch's change. */
    async ends(id, how, status, change) {
      world.exit(id, how);
      await store.receive(actions.jobs(id).exited(how), (s) => {
        const { problem, tail } = how;
        Object.assign(s.jobs[id - 1], { status, problem, tail, endedAt: clock.now() });
      });
      await store.receive(actions.jobs(id).attemptEnded(), change);
    },
  };
}

it('runs two at a time, goes on past a failure, and saves each success', async () => {
  const { store, starts, ends, saved } = batchOf([spec('a'), spec('b'), spec('c')], 2);
  await store.send(actions.started(), (s) => {
    s.running = 2;
    s.reached = 2;
  });
  await starts(1);
  await starts(2);
  await ends(2, OK, 'succeeded', (s) => {
    s.reached = 3;
    s.done = ['b'];
  });
  expect(saved()).toEqual(['b']);
  await starts(3);
  await ends(1, FAILED, 'failed', (s) => {
    s.running = 1;
  });
  await ends(3, OK, 'succeeded', (s) => {
    s.running = 0;
    s.done = ['b', 'c'];
  });
  expect(saved()).toEqual(['b', 'c']);
});

it('skips what succeeded earlier, and remembers jobs that are no longer listed', async () => {
  const { store, starts, ends, saved } = batchOf([spec('a'), spec('b')], 2, ['gone', 'a']);
  await store.send(actions.started(), (s) => {
    s.running = 1;
    s.reached = 2;
  });
  await starts(2);
  await ends(2, OK, 'succeeded', (s) => {
    s.running = 0;
    s.done.push('b');
  });
  expect(saved()).toEqual(['gone', 'a', 'b']);
});

it('lends the slot of a job that is backing off, which then goes before new jobs', async () => {
  const { store, clock, starts, ends } = batchOf(
    [spec('a', { retries: 1 }), spec('b'), spec('c')],
    1,
  );
  await store.send(actions.started(), (s) => {
    s.running = 1;
    s.reached = 1;
  });
  await starts(1);
  await ends(1, FAILED, 'backingOff', (s) => {
    s.reached = 2;
  });
  await starts(2);
  await clock.advance(1000);
  await store.receive(actions.jobs(1).backoffEnded(), (s) => {
    s.jobs[0].status = 'queued';
  });
  await store.receive(actions.jobs(1).readyAgain(), (s) => {
    s.retrying = [1];
  });
  await ends(2, FAILED, 'failed', (s) => {
    s.retrying = [];
  });
  await starts(1, 2);
  await ends(1, FAILED, 'failed', (s) => {
    s.reached = 3;
  });
  await starts(3);
  await ends(3, FAILED, 'failed', (s) => {
    s.running = 0;
  });
});

it('stops what is under way when interrupted, and starts no more', async () => {
  const specs = [spec('a', { retries: 1 }), spec('b'), spec('c')];
  const { store, stops, starts, ends, saved } = batchOf(specs, 1);
  await store.send(actions.started(), (s) => {
    s.running = 1;
    s.reached = 1;
  });
  await starts(1);
  await ends(1, FAILED, 'backingOff', (s) => {
    s.reached = 2;
  });
  await starts(2);
  await store.send(actions.interrupted(), (s) => {
    s.interrupted = true;
  });
  await store.receive(actions.jobs(1).interrupted(), (s) => {
    s.jobs[0].status = 'stopped';
  });
  await store.receive(actions.jobs(2).interrupted(), (s) => {
    s.jobs[1].status = 'stopping';
  });
  await ends(2, KILLED, 'stopped', (s) => {
    s.running = 0;
  });
  expect([stops, saved()]).toEqual([[2], []]);
});
