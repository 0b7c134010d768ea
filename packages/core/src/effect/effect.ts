import { snapshot } from '../value/snapshot';
import type { Action } from './action';
import type { EffectContext } from './context';

/** Names effects so that they can be cancelled. Each feature instance has its own ids. */
export type EffectId = string | number | symbol;

interface RunSettings<State> {
  readonly id?: EffectId;
  /** Cancels this instance's running effects with the same id first. */
  readonly cancelInFlight?: boolean;
  /** Waits this many ms first. A newer call cancels this one, waiting or working. */
  readonly debounce?: number;
  /** Runs at most once in this many ms: the first call at once, the newest at the window's end. */
  readonly throttle?: number;
  /** Gets whatever the body throws, unless the effect was cancelled. */
  readonly catch?: (error: unknown, context: EffectContext<State>) => unknown;
}

/** `cancelInFlight`, `debounce` and `throttle` need an `id`. */
export type RunOptions<State = unknown> = RunSettings<State> &
  (
    | { readonly id: EffectId; readonly throttle?: undefined }
    | { readonly id: EffectId; readonly debounce?: undefined }
    | {
        readonly cancelInFlight?: false;
        readonly debounce?: undefined;
        readonly throttle?: undefined;
      }
  );

/** What `Effect.run` returns: the function, and its options. */
export interface RunEffect<State = unknown> extends RunSettings<State> {
  readonly kind: 'run';
  readonly run: (context: EffectContext<State>) => unknown;
}

/** A run that belongs to the store: it starts even if its feature has gone, and nothing cancels it. */
export interface DurableEffect extends RunEffect {
  readonly durable?: true;
}

/** What `Effect.merge` and `Effect.concat` return. */
export interface GroupEffect<State = unknown> {
  readonly kind: 'merge' | 'concat';
  readonly effects: readonly Effect<State>[];
}

/** A description of work for the store to do. Making one does nothing. */
export type Effect<State = unknown> =
  | { readonly kind: 'none' }
  | { readonly kind: 'send'; readonly action: Action }
  | { readonly kind: 'cancel'; readonly id: EffectId }
  | { readonly kind: 'dismiss' }
  | RunEffect<State>
  | GroupEffect<State>;

export const Effect = {
  /** Does nothing, like returning nothing. */
  none: { kind: 'none' } as { readonly kind: 'none' },

  /** Queues an action at once. */
  send: (action: Action): { readonly kind: 'send'; readonly action: Action } => ({
    kind: 'send',
    action: snapshot(action),
  }),

  /**
   * Runs async work, which may send actions until it returns.
   *
   *     Effect.run(async ({ send, deps }) => send(actions.loaded(await deps.get(Api).load())))
   */
  run: <State = unknown>(
    run: (context: EffectContext<State>) => unknown,
    options?: RunOptions<State>,
  ): RunEffect<State> => ({ ...options, kind: 'run', run }),

  /** Starts all the effects together, left to right. */
  merge: <State = unknown>(...effects: Effect<NoInfer<State>>[]): GroupEffect<State> => ({
    kind: 'merge',
    effects,
  }),

  /** Starts each effect when the one before it has ended. */
  concat: <State = unknown>(...effects: Effect<NoInfer<State>>[]): GroupEffect<State> => ({
    kind: 'concat',
    effects,
  }),

  /** Cancels the effects with this id, of this feature instance and of its descendants. */
  cancel: (id: EffectId): { readonly kind: 'cancel'; readonly id: EffectId } => ({
    kind: 'cancel',
    id,
  }),

  /** Closes the nearest optional or stack entry that holds this feature. */
  dismiss: (): { readonly kind: 'dismiss' } => ({ kind: 'dismiss' }),
};
