import type { Action, AnyFeature, Immutable, Overrides, StateOf, StoreOptions } from '@detent/core';
import type { OptionsArgument } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { CallSite } from '../failure';
import { atTestEnd } from '../test-end';
import { warnOfUnknownOptions } from '../unknown-options';
import { loadRecordMode } from './load-record-mode';
import type { Step } from './recorder';
import { type Expected, Session, type SessionOptions } from './session';
import type { Expectation, HeldStates, Received, Sent } from './test-store-types';

/** The options of a `TestStore`. */
export interface TestStoreOptions<F> extends Omit<StoreOptions<F>, 'context'> {
  /** The default is `'test'`, in which a dependency that the test has not supplied fails it. */
  readonly context?: StoreOptions<F>['context'];
  /** Whether every change, action and effect must be accounted for. The default is true. */
  readonly exhaustive?: boolean;
  /** With false no effect runs, so the test checks reducers alone, and sends what effects would. */
  readonly effects?: boolean;
  /** How long to wait for a running effect, in milliseconds of real time. The default is 1000. */
  readonly timeout?: number;
}

interface TimeoutOption {
  /** In place of the store's `timeout`. */
  readonly timeout?: number;
}

/** The effects of one `send`, and those of the actions that they send. */
export interface TestHandle {
  /** Cancels them, as a view does when it goes away. */
  cancel(): Promise<void>;
  /** Waits for them to end, and fails if they do not. */
  finish(options?: TimeoutOption): Promise<void>;
}

declare global {
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

const stepOf = (method: string, entry: (...args: never[]) => unknown): Step => ({
  method,
  site: new CallSite(entry),
});

const OPTIONS = [
  ...['state', 'shared', 'dependencies', 'exhaustive', 'effects', 'timeout'],
  ...['context', 'plugins', 'onIssue', 'serverState'],
];

function timeoutOf(options: TimeoutOption | undefined, { method, site }: Step): number | undefined {
  warnOfUnknownOptions(`\`${method}\``, options, ['timeout'], () => site);
  return options?.timeout;
}

const readOf = (getter: 'state' | 'shared'): Step =>
  stepOf(getter, Object.getOwnPropertyDescriptor(TestStore.prototype, getter)!.get!);

/**
 * Runs a feature in the real store, and makes the test account for all that it does: each change
 * of state, each action that an effect sends, and each effect that is left running.
 *
 * @example
 * const store = new TestStore(Counter);
 * await store.send(Counter.actions.incremented(), (s) => { s.count = 1; });
 * await store.finish();
 */
export class TestStore<F extends AnyFeature> {
  private readonly session: Session;

  constructor(feature: F, ...[options]: OptionsArgument<F, TestStoreOptions<NoInfer<F>>>) {
    const creation = stepOf('new', TestStore as never);
    warnOfUnknownOptions('TestStore', options, OPTIONS, () => creation.site);
    this.session = new Session(feature as never, (options ?? {}) as SessionOptions, creation);
    loadRecordMode(this.session);
    atTestEnd(() => this.session.checkUnfinished());
  }

  /** The state after the last step that was asserted or skipped. */
  get state(): Immutable<StateOf<F>> {
    return this.session.read(() => readOf('state')).state as never;
  }

  /** The states of the shared features that the feature uses, at the same step as `state`. */
  get shared(): HeldStates<F> {
    return this.session.read(() => readOf('shared')).shared as never;
  }

  /** For changes in mid-test, which apply from the next read. */
  get dependencies(): Overrides {
    return this.session.store.driver.deps;
  }

  /** Whether the feature has returned `Effect.dismiss()`, with no parent here to close it. */
  get dismissed(): boolean {
    return this.session.store.dismissed;
  }

  /** Whether every change, action and effect must be accounted for. */
  get exhaustive(): boolean {
    return this.session.exhaustive;
  }

  set exhaustive(exhaustive: boolean) {
    this.session.exhaustive = exhaustive;
  }

  /** How long to wait for a running effect, in milliseconds of real time. */
  get timeout(): number {
    return this.session.timeout;
  }

  set timeout(timeout: number) {
    this.session.timeout = timeout;
  }

  /** Sends an action and asserts the change. Resolves once its effects have got to a real wait. */
  send(action: Sent<F>, expected?: Expectation<F>): Promise<TestHandle> {
    const { session } = this;
    const step = stepOf('send', this.send);
    return session.run(step, async () => {
      const task = await session.send(step, action as Action, expected);
      const finish = (options?: TimeoutOption): Promise<void> => {
        const finishing = stepOf('finish', finish);
        return session.finishTask(finishing, task, timeoutOf(options, finishing));
      };
      return { finish, cancel: () => (task.cancel(), nextTurn()) };
    });
  }

  /** Asserts the next action from an effect, and its change. An uncalled creator takes any payload. */
  receive(action: Received<F>, expected?: Expectation<F>, options?: TimeoutOption): Promise<void> {
    const step = stepOf('receive', this.receive);
    return this.session.run(step, () =>
      this.session.receive(step, action as Expected, expected, timeoutOf(options, step)),
    );
  }

  /** Asserts what `state` holds now: the closure must change nothing. It throws at once. */
  assert(expected: Expectation<F>): void {
    this.session.assert(stepOf('assert', this.assert), expected);
  }

  /** Passes over the actions that wait to be received, and moves `state` to the newest. */
  skipReceivedActions(): Promise<void> {
    return this.session.skipReceivedActions(
      stepOf('skipReceivedActions', this.skipReceivedActions),
    );
  }

  /** Cancels the effects that are running. */
  skipInFlightEffects(): Promise<void> {
    return this.session.skipInFlightEffects(
      stepOf('skipInFlightEffects', this.skipInFlightEffects),
    );
  }

  /** Fails if an action is unreceived or an effect does not end. Either way it stops everything. */
  finish(options?: TimeoutOption): Promise<void> {
    const step = stepOf('finish', this.finish);
    return this.session.finish(step, true, timeoutOf(options, step));
  }

  /** `await using` finishes the store, unless a step has failed: that failure is the one to read. */
  [Symbol.asyncDispose](): Promise<void> {
    const { session } = this;
    return session.hasFailed || session.isFinished
      ? session.abandon()
      : session.finish(session.creation, false);
  }
}

/** The session behind a TestStore, for `detent/vitest`. */
export const sessionOf = (store: TestStore<AnyFeature>): Session => store['session'];
