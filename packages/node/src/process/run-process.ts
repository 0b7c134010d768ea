import type { ActionOf, AnyFeature, Immutable, StateOf, Store, StoreOptions } from '@detent/core';
import {
  type AnyStoreOptions,
  createDriver,
  type Driver,
  type Giving,
  type Held,
  type OptionsArgument,
  reportByDefault,
} from '@detent/core/internal';
import { Lifetime, type LifetimeOptions, type ProcessExit } from './lifetime';
import type { StopSignal } from './signals';

/** The options of `runProcess`. */
export interface ProcessOptions<F> extends StoreOptions<F> {
  /** Makes an action to send at the first signal. The store ends when that action's effects do. */
  readonly onSignal?: (signal: StopSignal) => ActionOf<F>;
  /** The ms that those effects have, and then the rest of the program. The default is 5,000. */
  readonly grace?: number;
  /** The default is 128 plus the signal's number, or 0. A reported issue turns 0 into 1. */
  readonly exitCode?: (
    state: Immutable<StateOf<F>>,
    signal: StopSignal | undefined,
  ) => number | undefined;
}

/** What `runProcess` returns. */
export interface RunningProcess<F> {
  readonly store: Store<F>;
  /** Resolves when the store is disposed, its last writes are done and the exit code is set. */
  readonly exited: Promise<ProcessExit>;
}

/**
 * Makes a store that the process lives for. It ends when nothing is left to do, when the feature
 * returns `Effect.dismiss()`, when it is disposed, or on SIGINT, SIGTERM or SIGHUP.
 *
 *     const { store } = runProcess(App, { exitCode: (state) => (state.failed ? 1 : undefined) });
 *     store.send.started();
 */
export function runProcess<
  F extends AnyFeature,
  Given extends keyof ProcessOptions<AnyFeature> = never,
>(
  feature: F & NoInfer<Held<F, Given>>,
  ...[options]: OptionsArgument<F, ProcessOptions<NoInfer<F>> & Giving<Given>>
): RunningProcess<F> {
  const given = (options ?? {}) as AnyStoreOptions & LifetimeOptions;
  let reported = false;
  const driver: Driver = createDriver(feature, {
    ...given,
    plugins: [{ attach: () => lifetime.hooks }, ...(given.plugins ?? [])],
    // Not a plugin's hook, which would miss a save that fails while the store is being disposed.
    onIssue(issue) {
      reported = true;
      (given.onIssue ?? reportByDefault)(issue);
    },
  });
  const lifetime = new Lifetime(driver, given, () => reported);
  driver.open();
  lifetime.begin();
  return { store: driver.store as never, exited: lifetime.exited };
}
