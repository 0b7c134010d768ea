import { snapshot } from '../value/snapshot';
import type { Action } from './action';
import type { EffectContext, RunContext } from './context';
import type { Sendable } from './sendable';

/** Names effects so that they can be cancelled. Each feature instance has its own ids. */
export type EffectId = string | number | symbol;

interface RunSettings<Context> {
  readonly id?: EffectId;
  /** Cancels this instance's running effects with the same id first. */
  readonly cancelInFlight?: boolean;
  /** Waits this many ms first. A newer call cancels this one, waiting or working. */
  readonly debounce?: number;
  /** Runs at most once in this many ms: the first call at once, the newest at the window's end. */
  readonly throttle?: number;
  /** Gets whatever the body throws, unless the effect was cancelled. */
  readonly catch?: (error: unknown, context: Context) => unknown;
}

/** `cancelInFlight`, `debounce` and `throttle` need an `id`. */
export type RunOptions<Context = EffectContext> = RunSettings<Context> &
  (
    | { readonly id: EffectId; readonly throttle?: undefined }
    | { readonly id: EffectId; readonly debounce?: undefined }
    | {
        readonly cancelInFlight?: false;
        readonly debounce?: undefined;
        readonly throttle?: undefined;
      }
  );

// `_F` takes no part in comparing effects. It carries the feature from a handler's return type to `send`.

/** What `Effect.send` returns. */
export interface SendEffect<_F = unknown> {
  readonly kind: 'send';
  readonly action: Action;
}

/** What `Effect.run` returns: the function, and its options. */
export interface RunEffect<State = unknown, Shared = unknown, _F = unknown> extends RunSettings<
  EffectContext<State>
> {
  readonly kind: 'run';
  readonly '~reads'?: (shared: Shared) => void;
  readonly run: (context: EffectContext<State>) => unknown;
}

/** A run that belongs to the store: it starts even if its feature has gone, and nothing cancels it. */
export interface DurableEffect extends RunEffect {
  readonly durable?: true;
}

/** What `Effect.merge` and `Effect.concat` return. */
export interface GroupEffect<State = unknown, Shared = unknown, F = unknown> {
  readonly kind: 'merge' | 'concat';
  readonly effects: readonly Effect<State, Shared, F>[];
}

/**
 * A description of work for the store to do. Making one does nothing. `State` and `Shared` are what
 * it reads, and `F` is the feature whose actions it may send.
 */
export type Effect<State = unknown, Shared = unknown, F = unknown> =
  | { readonly kind: 'none' }
  | SendEffect<F>
  | { readonly kind: 'cancel'; readonly id: EffectId }
  | { readonly kind: 'dismiss' }
  | RunEffect<State, Shared, F>
  | GroupEffect<State, Shared, F>;

export const Effect = {
  /** Does nothing, like returning nothing. */
  none: { kind: 'none' } as { readonly kind: 'none' },

  /** Queues an action at once. */
  send: <Type extends string, F = unknown>(action: Sendable<F, Type>): SendEffect<F> => ({
    kind: 'send',
    action: snapshot<Action>(action),
  }),

  /**
   * Runs async work, which may send actions until it returns.
   *
   *     Effect.run(async ({ send, deps }) => send(actions.loaded(await deps.get(Api).load())))
   */
  run: <State = unknown, Shared = unknown, F = unknown>(
    run: (context: RunContext<State, Shared, F>) => unknown,
    options?: RunOptions<RunContext<State, Shared, F>>,
  ): RunEffect<State, Shared, F> => ({ ...options, kind: 'run', run }) as never,

  /** Starts all the effects together, left to right. */
  merge: <State = unknown, Shared = unknown, F = unknown>(
    ...effects: Effect<NoInfer<State>, NoInfer<Shared>, NoInfer<F>>[]
  ): GroupEffect<State, Shared, F> => ({
    kind: 'merge',
    effects,
  }),

  /** Starts each effect when the one before it has ended. */
  concat: <State = unknown, Shared = unknown, F = unknown>(
    ...effects: Effect<NoInfer<State>, NoInfer<Shared>, NoInfer<F>>[]
  ): GroupEffect<State, Shared, F> => ({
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
