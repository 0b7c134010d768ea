import { type Action, action, Clock, Effect, feature, payload, type StateOf } from 'detent';
import { type Exit, Shell } from './shell';

export interface Settings {
  readonly retries: number;
  /** In ms, for each attempt; `null` for no limit. */
  readonly timeout: number | null;
  /** The ms before the first retry. */
  readonly backoff: number;
}

export interface JobSpec extends Settings {
  /** Says which job this is from one run to the next. */
  readonly key: string;
  readonly name: string;
  readonly command: string;
}

export type Status =
  | 'skipped'
  | 'queued'
  | 'running'
  | 'timingOut'
  | 'stopping'
  | 'backingOff'
  | 'succeeded'
  | 'failed'
  | 'stopped';

const LONGEST_BACKOFF = 5 * 60_000;

/** The wait after a failed attempt. It doubles each time, up to five minutes. */
export function retryDelay({ backoff, attempt }: { backoff: number; attempt: number }): number {
  return backoff && Math.min(backoff * 2 ** (attempt - 1), Math.max(backoff, LONGEST_BACKOFF));
}

/** A job waits for one thing at a time, its time-out or its back-off, so each replaces the other. */
const after = (ms: number, due: Action) =>
  Effect.run(
    async ({ send, sleep }) => {
      await sleep(ms);
      send(due);
    },
    { id: 'timer', cancelInFlight: true },
  );

const stop = (id: number) => Effect.run(({ deps }) => deps.get(Shell).stop(id));

/** One command: its attempts, their time-out, and the waits between them. */
export const Job = feature({
  name: 'Job',
  state: (id: number, spec: JobSpec, status: Status = 'queued') => ({
    id,
    ...spec,
    status,
    attempt: 0,
    startedAt: 0,
    endedAt: 0,
    problem: null as string | null,
    tail: [] as string[],
  }),
  actions: { started: action(), interrupted: action() },
  internal: { exited: payload<Exit>(), timedOut: action(), backoffEnded: action() },
  delegate: { attemptEnded: action(), readyAgain: action() },
}).reduce({
  started(state, _, { actions, deps }) {
    state.status = 'running';
    state.attempt += 1;
    state.startedAt = deps.get(Clock).now();
    const { id, name, command, attempt, timeout } = state;
    return Effect.merge(
      timeout === null ? Effect.none : after(timeout, actions.timedOut()),
      Effect.run(
        async ({ send, deps, signal }) => {
          send(actions.exited(await deps.get(Shell).run({ id, name, command, attempt }, signal)));
        },
        {
          catch(error, { send }) {
            const problem = `could not start: ${(error as Error).message}`;
            send(actions.exited({ problem, stopped: false, tail: [] }));
          },
        },
      ),
    );
  },

  timedOut(state) {
    state.status = 'timingOut';
    return stop(state.id);
  },

  interrupted(state) {
    const alive = isAlive(state);
    if (alive) state.status = 'stopping';
    else if (state.status === 'backingOff') state.status = 'stopped';
    return Effect.merge(Effect.cancel('timer'), alive ? stop(state.id) : Effect.none);
  },

  exited(state, { problem, stopped, tail }, { actions, deps }) {
    const { status } = state;
    state.endedAt = deps.get(Clock).now();
    state.problem = stopped && status === 'timingOut' ? 'timed out' : problem;
    state.tail = tail;
    if (!stopped && problem === null) state.status = 'succeeded';
    else if (status === 'stopping') state.status = 'stopped';
    else state.status = state.attempt > state.retries ? 'failed' : 'backingOff';

    return Effect.merge(
      state.status === 'backingOff'
        ? after(retryDelay(state), actions.backoffEnded())
        : Effect.cancel('timer'),
      Effect.send(actions.attemptEnded()),
    );
  },

  backoffEnded(state, _, { actions }) {
    state.status = 'queued';
    return Effect.send(actions.readyAgain());
  },
});

export type JobState = StateOf<typeof Job>;

/** Whether the job's command is running. */
export function isAlive({ status }: { readonly status: Status }): boolean {
  return status === 'running' || status === 'timingOut' || status === 'stopping';
}
