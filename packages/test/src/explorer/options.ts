import type { Action, Immutable, StateOf, StoreOptions } from '@detent/core';
import type { Id, RootAction } from '@detent/core/internal';
import { displayBriefly } from '@detent/print/internal';
import { isCase } from '../store/step-failures';
import type { HeldStates } from '../store/test-store-types';
import { AWAITED, ITERATED, RESULT } from './intercept';

/** A fast-check arbitrary. It is described here so that the types do not need that package. */
interface Arbitrary<T> {
  generate(random: never, bias: number | undefined): { readonly value: T };
}

/** What `explore` tries, and what must hold. A check fails if it returns `false` or throws. */
export interface ExploreOptions<F> extends Pick<
  StoreOptions<F>,
  'state' | 'shared' | 'dependencies'
> {
  /** What a user can do: actions and arbitraries, or a function that gives those on offer now. */
  readonly actions:
    | readonly (RootAction<F> | Arbitrary<RootAction<F>>)[]
    | ((state: Immutable<StateOf<F>>, shared: HeldStates<F>) => readonly RootAction<F>[]);
  /** Checked at the start, and after every action. */
  readonly invariant?: (state: Immutable<StateOf<F>>, shared: HeldStates<F>) => boolean | void;
  /** Checked at the end of each run, once no effect is running. */
  readonly settled?: (state: Immutable<StateOf<F>>, shared: HeldStates<F>) => boolean | void;
  /** Lets asynchronous dependency calls fail too: all of them, or those named, as in `'Api.save'`. */
  readonly failures?: boolean | readonly string[];
  /** Also varies the order in which calls reach their fakes, and not only that of the answers. */
  readonly reorderRequests?: boolean;
  /** Says which effects, besides subscriptions, are meant to outlast a run. Any other is a leak. */
  readonly mayKeepRunning?: (
    effect: { readonly id: Id | symbol | undefined; readonly action: Action },
    state: Immutable<StateOf<F>>,
  ) => boolean;
  /** The same seed makes the same runs. The default is a new one each time. */
  readonly seed?: number;
  /** How many runs are random, and the most that then go on from rare states. The default is 200. */
  readonly runs?: number;
  /** The most steps in a run, before it settles. By default 30, or 100 if it goes on from a state. */
  readonly maxSteps?: number;
  /** How long to wait for work that takes real time, in milliseconds. The default is 1,000. */
  readonly timeout?: number;
}

/** The options with their defaults, and without the feature's types. */
export interface Settings {
  readonly state?: unknown;
  readonly shared?: object;
  readonly dependencies?: StoreOptions<unknown>['dependencies'];
  readonly actions:
    | readonly (Action | Arbitrary<Action>)[]
    | ((state: unknown, shared: unknown) => readonly Action[]);
  readonly invariant?: (state: unknown, shared: unknown) => unknown;
  readonly settled?: (state: unknown, shared: unknown) => unknown;
  readonly failures: boolean | readonly string[];
  readonly mayKeepRunning?: (effect: { id: unknown; action: Action }, state: unknown) => boolean;
  readonly reorderRequests: boolean;
  readonly seed: number;
  readonly runs: number;
  readonly maxSteps: number;
  /** The most steps in a run that goes on from a state, with those that lead there. */
  readonly maxDepth: number;
  readonly timeout: number;
}

export const isArbitrary = (value: unknown): value is Arbitrary<Action> =>
  typeof (value as Partial<Arbitrary<Action>> | undefined)?.generate === 'function';

/** Whether the user's name is for this endpoint. A builder's may leave out that it is awaited. */
export const namesEndpoint = (name: string, endpoint: string): boolean =>
  [name, `${name}${RESULT}.${AWAITED}`, `${name}${RESULT}.${ITERATED}`].includes(endpoint);

export const badOption = (message: string): Error =>
  Object.assign(new TypeError(`explore: ${message}`), { code: 'explore-bad-option' });

export function checkAction(value: unknown): Action {
  if (
    typeof value === 'object' &&
    typeof (value as Action | null)?.type === 'string' &&
    !isCase(value)
  )
    return value as Action;
  const fix =
    typeof value === 'function' || isCase(value)
      ? 'Call the creator: `F.actions.tapped()`.'
      : 'Make each with `F.actions`.';
  throw badOption(`\`actions\` gave ${displayBriefly(value)}, which is not an action. ${fix}`);
}

const known = [
  ...['actions', 'state', 'shared', 'dependencies', 'invariant', 'settled', 'failures'],
  ...['reorderRequests', 'mayKeepRunning', 'seed', 'runs', 'maxSteps', 'timeout'],
];

export function settingsOf(options: Partial<Settings> = {}): Settings {
  // A misspelt check would otherwise pass for ever.
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown)
    throw badOption(`there is no option \`${unknown}\`. The options are ${known.join(', ')}.`);

  const { actions, failures = false, runs = 200, maxSteps = 30, timeout = 1000 } = options;
  const { seed = Math.floor(Math.random() * 1e9), reorderRequests = false } = options;
  if (typeof actions !== 'function') {
    if (!Array.isArray(actions) || actions.length === 0) {
      throw badOption(
        '`actions` must be an array of at least one action or arbitrary, or a function of the state.',
      );
    }
    for (const action of actions) if (!isArbitrary(action)) checkAction(action);
  }
  if (typeof failures !== 'boolean' && !Array.isArray(failures)) {
    throw badOption("`failures` must be true, or an array of endpoints such as ['Api.save'].");
  }
  if (typeof reorderRequests !== 'boolean')
    throw badOption('`reorderRequests` must be true or false.');
  for (const [name, value] of Object.entries({ runs, maxSteps, timeout })) {
    if (Number.isInteger(value) && value > 0) continue;
    throw badOption(
      `\`${name}\` must be a whole number above 0, but it is ${displayBriefly(value)}.`,
    );
  }
  if (!Number.isInteger(seed))
    throw badOption(`\`seed\` must be a whole number, but it is ${displayBriefly(seed)}.`);
  const maxDepth = options.maxSteps ?? 100;
  return {
    ...options,
    actions,
    failures,
    reorderRequests,
    seed,
    runs,
    maxSteps,
    maxDepth,
    timeout,
  };
}
