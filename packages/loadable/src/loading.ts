// What the three ready features share: the actions of a load, their handlers, and the effect.
import {
  type Action,
  action,
  type ActionSpec,
  Effect,
  type EffectContext,
  feature,
  type Immutable,
  payload,
} from '@detent/core';
import { same } from '@detent/core/internal';
import type { Loadable } from './loadable';

/** The id of the effect that loads. A symbol, so that a list's cancel misses its rows' own 'load'. */
export const LOAD: unique symbol = /* @__PURE__ */ Symbol.for('detent.load');

/** What `loadable`, `loadableList` and `loadablePicker` all take. */
export interface LoadOptions<T, Input> {
  /** Shown in messages, and written to logs. */
  readonly name: string;
  /** Fetches the value. A second parameter, with its type written out, gives the feature an input. */
  readonly load: (
    context: Pick<EffectContext, 'deps' | 'signal'>,
    input: Input,
  ) => T | PromiseLike<T>;
  /** How many more times to try before the load counts as failed. The default is 0. */
  readonly retries?: number;
  /** The ms to wait after the first, second... failure. The default is 1 s, doubling up to 30 s. */
  readonly retryDelay?: (failures: number) => number;
}

type IfInput<Input, Then, Else = unknown> = [Input] extends [never] ? Else : Then;

export type InputField<Input> = IfInput<Input, { input: Input }>;
export type InputArgument<Input> = IfInput<Input, [input: Immutable<Input>], []>;

export type LoadRequests<Input> = {
  loadRequested: ActionSpec<[]>;
  cancelRequested: ActionSpec<[]>;
} & IfInput<Input, { inputChanged: ActionSpec<[input: Input]> }>;

export type LoadResponses<T> = {
  loadSucceeded: ActionSpec<[value: T]>;
  loadFailed: ActionSpec<[error: unknown]>;
};

export interface LoadState {
  status: Loadable<unknown>['status'];
  error?: unknown;
  input?: unknown;
}

/** What sets one of the ready features apart: where it keeps its value, and what else it does. */
interface Holder<State, T> {
  readonly fields: Omit<State, keyof LoadState>;
  readonly actions?: Record<string, ActionSpec>;
  readonly children?: object;
  readonly handlers?: Record<string, (state: State, payload: never) => void>;
  holdsValue(state: State): boolean;
  keepValue(state: State, value: T): void;
  dropValue(state: State): void;
}

interface Context {
  readonly actions: Record<keyof LoadResponses<unknown>, (payload: unknown) => Action>;
}

const doubling = (failures: number): number => Math.min(500 * 2 ** failures, 30_000);

/** Builds a feature that loads. The caller gives it its type. */
export function loadingFeature<State extends LoadState, T>(
  { name, load, retries = 0, retryDelay = doubling }: LoadOptions<T, never>,
  holder: Holder<State, T>,
): never {
  function start(state: State, _: unknown, { actions }: Context): Effect<LoadState> {
    state.status = 'loading';
    delete state.error;
    return Effect.run(
      async ({ state, deps, signal, send, sleep }) => {
        for (let failures = 1; ; failures++) {
          try {
            return send(actions.loadSucceeded(await load({ deps, signal }, state.input as never)));
          } catch (error) {
            if (signal.aborted || !(failures <= retries)) throw error;
          }
          await sleep(retryDelay(failures));
        }
      },
      {
        id: LOAD,
        cancelInFlight: true,
        catch: (error, { send }) => send(actions.loadFailed(error)),
      },
    );
  }

  const definition = {
    name,
    state: (input?: unknown) => ({
      status: 'notRequested',
      ...(input !== undefined && { input }),
      ...holder.fields,
    }),
    actions: {
      loadRequested: action(),
      cancelRequested: action(),
      inputChanged: payload(),
      ...holder.actions,
    },
    internal: { loadSucceeded: payload(), loadFailed: payload() },
    children: holder.children,
  };

  return feature(definition as never).reduce({
    loadRequested: start,
    inputChanged(state: State, input: unknown, context: Context) {
      // Otherwise a failure or a cancellation would leave one input's value under another's name.
      if (!same(state.input, input)) {
        holder.dropValue(state);
        state.input = input;
      }
      return start(state, input, context);
    },
    cancelRequested(state: State) {
      if (state.status === 'loading') {
        state.status = holder.holdsValue(state) ? 'loaded' : 'notRequested';
      }
      return Effect.cancel(LOAD);
    },
    loadSucceeded(state: State, value: T) {
      state.status = 'loaded';
      delete state.error;
      holder.keepValue(state, value);
    },
    loadFailed(state: State, error: unknown) {
      state.status = 'failed';
      state.error = error;
    },
    ...holder.handlers,
  } as never) as never;
}
