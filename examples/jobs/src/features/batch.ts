import { action, each, Effect, feature } from 'detent';
import { isAlive, Job, type JobSpec, type JobState } from './job';
import { Progress } from './progress';

export interface BatchState {
  /** A job's id is its position, counting from 1. */
  jobs: JobState[];
  /** How many may run at once, and how many do. */
  limit: number;
  running: number;
  /** How many jobs, from the top, have had their first turn. */
  reached: number;
  /** The ids of the jobs whose back-off is over. They go before new ones. */
  retrying: number[];
  /** The keys of the jobs that have succeeded, in this run or an earlier one. */
  done: string[];
  interrupted: boolean;
}

/** Runs a list of jobs, a few at a time, and saves each success before anything else happens. */
export const Batch = feature({
  name: 'Batch',
  state(specs: readonly JobSpec[] = [], limit = 1, done: readonly string[] = []): BatchState {
    const earlier = new Set(done);
    const jobs = specs.map((spec, at) =>
      Job.state(at + 1, spec, earlier.has(spec.key) ? 'skipped' : 'queued'),
    );
    return {
      jobs,
      limit,
      running: 0,
      reached: 0,
      retrying: [],
      done: [...done],
      interrupted: false,
    };
  },
  actions: { started: action(), interrupted: action() },
  children: { jobs: each(Job) },
}).reduce({
  // Saving now makes a fresh start stick, even if this run is killed before its first success.
  started: (state) => Effect.merge(Progress.save(state.done), fillSlots(state)),

  interrupted(state, _, { actions }) {
    state.interrupted = true;
    const busy = state.jobs.filter((job) => isAlive(job) || job.status === 'backingOff');
    return Effect.merge(...busy.map(({ id }) => Effect.send(actions.jobs(id).interrupted())));
  },

  jobs: {
    attemptEnded(state, _, { ids: [id] }) {
      const { status, key } = state.jobs[id - 1]!;
      state.running -= 1;
      if (status !== 'succeeded') return fillSlots(state);
      state.done.push(key);
      return Effect.merge(Progress.save(state.done), fillSlots(state));
    },
    readyAgain(state, _, { ids: [id] }) {
      state.retrying.push(id);
      return fillSlots(state);
    },
  },
});

function fillSlots(state: BatchState): Effect {
  const starts: Effect[] = [];
  while (state.running < state.limit && !state.interrupted) {
    const id = state.retrying.shift() ?? takeNew(state);
    if (id === undefined) break;
    state.running += 1;
    starts.push(Effect.send(Batch.actions.jobs(id).started()));
  }
  return Effect.merge(...starts);
}

function takeNew(state: BatchState): number | undefined {
  while (state.reached < state.jobs.length) {
    const job = state.jobs[state.reached++]!;
    if (job.status === 'queued') return job.id;
  }
}
