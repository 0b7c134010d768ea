import { type Action, equal, type Handle } from '@detent/core';
import { type AnyStoreOptions, edit, type RootFeature } from '@detent/core/internal';
import type { Creators, Transition } from '@detent/print/internal';
import { nextTurn } from '../clock/real-time';
import { AwaitGuard } from './await-guard';
import { changedByClosure } from './in-place-change';
import { ObservedStore, type Reduced } from './observed-store';
import type { Step } from './recorder';
import { Scribe } from './scribe';
import { type States, statesAt } from './states';
import { isCase, StepFailures, type Wait } from './step-failures';

export type Closure = (draft: never, shared: never) => unknown;

/** An action, or a case of one: an uncalled creator, `answered.ok` or `loaded.where(…)`. */
export type Expected = Action & { match?: (action: Action) => boolean };

export interface SessionOptions extends AnyStoreOptions {
  readonly exhaustive?: boolean;
  readonly effects?: boolean;
  readonly timeout?: number;
}

/** The rules of a TestStore: what each step must show, and what may be left when the test ends. */
export class Session {
  readonly store: ObservedStore;
  readonly guard: AwaitGuard;
  readonly scribe = new Scribe();
  exhaustive: boolean;
  timeout: number;
  /** Those of the last step that was asserted or skipped. */
  states: States;
  /** No step has come since the last `finish`. */
  isFinished = false;
  hasFailed = false;
  /** Present while record mode is being loaded. */
  loading?: Promise<void>;

  constructor(
    readonly feature: Creators & RootFeature,
    options: SessionOptions,
  ) {
    this.store = new ObservedStore(feature, options);
    this.guard = new AwaitGuard(feature.name);
    this.exhaustive = options.exhaustive ?? true;
    this.timeout = options.timeout ?? 1000;
    // A plugin or a subscription may have sent something already.
    this.states = statesAt('before', this.store.waiting[0] ?? this.store.unchanged);
  }

  /** Runs a step that the test must await. */
  run<T>(step: Step, work: () => Promise<T>): Promise<T> {
    const guarded = async (): Promise<T> => {
      try {
        this.guard.check(step);
        this.isFinished = false;
        if (this.loading) await this.loading;
        return await work();
      } catch (error) {
        this.hasFailed = true;
        throw error;
      } finally {
        this.scribe.stepEnded(step, this.store.waiting);
      }
    };
    return this.guard.watch(step, guarded());
  }

  async send(step: Step, action: Action, closure?: Closure): Promise<Handle> {
    const { store, scribe } = this;
    const fail = this.failures(step);
    if (typeof action !== 'object' || typeof action?.type !== 'string' || isCase(action))
      throw fail.notAnAction('send', action);
    if (this.hasSubscriptions) await nextTurn();
    if (scribe.recorder && this.exhaustive) await scribe.recorder.settle();
    scribe.recorder?.learn(step, action);
    this.throwReports(step);
    this.clearWaiting(step, step, action);

    let sent;
    try {
      sent = store.send(action, step);
    } catch (error) {
      this.throwReports(step);
      throw error;
    }
    this.states = statesAt('after', sent.transition);
    await nextTurn();
    this.throwReports(step);
    this.judge(step, sent.transition, closure);
    return sent.task;
  }

  async receive(
    step: Step,
    expected: Expected,
    closure?: Closure,
    timeout = this.timeout,
  ): Promise<void> {
    const { store, scribe } = this;
    const { waiting } = store;
    const fail = this.failures(step);
    if (typeof expected?.type !== 'string') throw fail.notAnAction('receive', expected);
    scribe.recorder?.learn(step, expected);
    const matches = ({ action }: Transition): boolean =>
      expected.match?.(action) ?? equal(expected, action);
    const maySkip = !this.exhaustive || !!scribe.recorder;
    const hasArrived = (): boolean => (maySkip ? waiting.some(matches) : waiting.length > 0);

    await store.until(() => hasArrived() || !store.isBusy, timeout);
    // The effects of the received action get to their first real wait, as after a send.
    await nextTurn();
    this.throwReports(step);

    const position = maySkip
      ? waiting.findIndex(matches)
      : waiting[0] && matches(waiting[0])
        ? 0
        : -1;
    const failure = (): Error => {
      if (this.exhaustive && waiting[0]) return fail.wrongAction(expected, waiting[0]);
      return store.isBusy
        ? fail.receiveTimedOut(expected, waiting, {
            ...this.wait(timeout),
            running: [...store.running(), ...store.subscriptions()],
          })
        : fail.nothingToReceive(expected, waiting);
    };
    if (position >= 0) return this.take(step, position, failure, closure);
    if (!this.exhaustive) throw failure();

    const stale = waiting.findIndex(({ action }) => action.type === expected.type);
    scribe.insteadOf(step, failure, 'rewrites', (recorder) =>
      stale < 0 ? recorder.removeReceive(step) : recorder.replaceReceived(step, waiting[stale]!),
    );
    if (stale >= 0) this.take(step, stale, failure, closure);
  }

  /** The states, for the test to look at. `step` is asked for only in record mode, being slow. */
  read(step: () => Step): States {
    const { scribe, store, guard } = this;
    if (scribe.recorder && this.exhaustive && store.waiting.length) {
      // A test that has only its sends so far means the state after the lines that it lacks.
      const read = step();
      if (scribe.recorder.neverReceivesAfter(read, guard.isCheckedAtEnd))
        this.clearWaiting(read, read);
    }
    scribe.stateWasRead();
    return this.states;
  }

  assert(step: Step, closure: Closure): void {
    this.guard.check(step);
    this.throwReports(step);
    this.read(() => step);
    const expected = this.edited(step, this.states, closure);
    if (!equal(expected, this.states))
      throw this.failures(step).assertionMismatch(expected, this.states);
  }

  async skipReceivedActions(step: Step): Promise<void> {
    this.guard.check(step);
    if (!this.store.waiting.length || this.hasSubscriptions) await nextTurn();
    this.throwReports(step);
    if (!this.store.waiting.length)
      throw this.failures(step).nothingToSkip('no received action is waiting');
    this.dropWaiting();
  }

  async skipInFlightEffects(step: Step): Promise<void> {
    this.guard.check(step);
    if (this.hasSubscriptions) await nextTurn();
    this.throwReports(step);
    if (!this.store.running().length) {
      const besides = this.hasSubscriptions ? ', and a subscription needs no skipping' : '';
      throw this.failures(step).nothingToSkip(`no effect is running${besides}`);
    }
    this.store.cancelEffects();
    await nextTurn();
  }

  async finishTask(step: Step, task: Handle, timeout = this.timeout): Promise<void> {
    await this.store.until(() => !this.store.running(task).length, timeout);
    this.throwReports(step);
    const wait = this.wait(timeout, task);
    if (wait.running.length) throw this.failures(step).stillRunning(wait);
  }

  /**
   * @param step The line to blame.
   * @param isCalled That line is a call of `finish`, and not just where the store was made.
   */
  async finish(step: Step, isCalled: boolean, timeout = this.timeout): Promise<void> {
    const { store, scribe } = this;
    try {
      this.guard.check(isCalled ? step : undefined);
      await nextTurn();
      if (this.exhaustive) {
        const isLost = (): boolean => !scribe.recorder && store.waiting.length > 0;
        await store.until(() => isLost() || !store.running().length, timeout);
      }
      this.throwReports(step);
      const wait = this.wait(timeout);
      const endless = this.exhaustive && wait.running.length > 0;
      // An effect that goes on sending has no last action, so nothing recorded could be right.
      if (endless && scribe.recorder && store.waiting.length > 100)
        throw this.failures(step).stillRunning(wait);
      this.clearWaiting(step, isCalled ? step : undefined);
      if (endless) throw this.failures(step).stillRunning(wait);
    } finally {
      await this.abandon();
    }
    // A plugin or a save may fail as it writes its last.
    this.throwReports(step);
  }

  /** Stops everything, and checks nothing. */
  async abandon(): Promise<void> {
    this.isFinished = true;
    await this.store.dispose();
  }

  /** No send has waited for these, so each step first lets them reach a real wait. */
  private get hasSubscriptions(): boolean {
    return this.store.subscriptions().length > 0;
  }

  private failures({ site }: Step): StepFailures {
    return new StepFailures(this.feature, site);
  }

  private wait(timeout: number, task?: Handle): Wait {
    return { timeout, running: this.store.running(task), nextWakeIn: this.store.nextWakeIn };
  }

  private throwReports(step: Step): void {
    const { issues } = this.store;
    if (issues.length) throw this.failures(step).reported(issues.splice(0));
  }

  /** Before a send and at the end, no action may be left waiting. */
  private clearWaiting(step: Step, next: Step | undefined, sending?: Action): void {
    const { waiting } = this.store;
    if (this.exhaustive && waiting.length) {
      this.scribe.receives(() => this.failures(step).unreceived(waiting, sending), waiting, next);
    }
    this.dropWaiting();
  }

  private dropWaiting(): void {
    this.store.waiting.length = 0;
    this.states = statesAt('after', this.store.unchanged);
  }

  /** Receives the waiting action at `position`, and passes over those before it. */
  private take(step: Step, position: number, failure: () => Error, closure?: Closure): void {
    const { waiting } = this.store;
    if (this.exhaustive && position > 0)
      this.scribe.receives(failure, waiting.slice(0, position), step);
    const transition = waiting.splice(0, position + 1).pop()!;
    this.states = statesAt('after', transition);
    this.judge(step, transition, closure);
  }

  private judge(step: Step, transition: Reduced, closure?: Closure): void {
    const { action } = transition;
    const after = statesAt('after', transition);
    const fail = this.failures(step);
    if (!this.exhaustive) {
      const expected = this.edited(step, after, closure);
      if (!equal(expected, after)) throw fail.mismatch(transition, expected, true);
      return;
    }

    const record = (failure: () => Error): void =>
      this.scribe.insteadOf(step, failure, closure ? 'rewrites' : 'writes', (recorder) =>
        recorder.writeClosure(step, transition),
      );
    let expected: States;
    try {
      expected = this.edited(step, statesAt('before', transition), closure);
    } catch (error) {
      // A stale closure often reaches for a row that is no longer there.
      if (!(error instanceof TypeError)) throw error;
      return record(() => error);
    }
    if (!equal(expected, after)) record(() => fail.mismatch(transition, expected, !!closure));
    else if (closure && equal(transition.edit?.before, transition.edit?.after))
      record(() => fail.closureChangesNothing(action));
  }

  private edited(step: Step, states: States, closure?: Closure): States {
    if (!closure) return states;
    const { mutations } = this.store;
    mutations.takeChanged();
    const expected = edit(states, ({ state, shared }) => {
      const result = closure(state as never, shared as never) as
        Partial<Promise<unknown>> | undefined;
      if (typeof result?.then !== 'function') return;
      result.then(undefined, () => {});
      throw this.failures(step).asyncClosure();
    });
    const changed = mutations.takeChanged();
    if (changed) throw changedByClosure(this.feature.name, states, changed, step.site);
    return expected;
  }
}
