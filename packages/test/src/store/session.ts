import { type Action, equal, type Handle } from '@detent/core';
import { type AnyStoreOptions, edit, type RootFeature, sameOrder } from '@detent/core/internal';
import { type Creators, displayBriefly, type Transition } from '@detent/print/internal';
import { nextTurn } from '../clock/real-time';
import { warn } from '../failure';
import { AwaitGuard } from './await-guard';
import { type Closure, isAnotherState, saysNo } from './closure-result';
import { changedByClosure } from './in-place-change';
import { ObservedStore, type Reduced } from './observed-store';
import type { Step } from './recorder';
import { Scribe } from './scribe';
import { type States, statesAt } from './states';
import { isCase, StepFailures, type Wait } from './step-failures';

/** The longest that the end of a test waits for a store that was never finished. */
const LONGEST_UNASKED_WAIT = 1000;
/** A leftover that may pass must not use up a runner's five seconds, whatever the store's `timeout`. */
const LONGEST_WIND_DOWN = 3000;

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
  readonly scribe: Scribe;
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
    private readonly options: SessionOptions,
    readonly creation: Step,
  ) {
    this.scribe = new Scribe(creation);
    this.store = new ObservedStore(feature, options);
    this.guard = new AwaitGuard(feature.name, () => {
      // What the test itself has just changed in place must not be taken for an effect's doing.
      if (this.store.isBusy) this.store.mutations.takeChanged();
    });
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
        if (step.method === 'receive') this.store.clockMoves?.allowOverlap();
        // `Promise.all` takes a moment to show that it awaits a move.
        else if (this.store.clockMoves?.isMoving) await Promise.resolve().then();
        this.begin(step);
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
    await this.letEffectsRun();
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
    store.clockMoves?.allowOverlap();
    // The effects of the received action get to their first real wait, as after a send.
    await this.letEffectsRun();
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
    this.begin(step);
    this.throwReports(step);
    this.read(() => step);
    const expected = this.edited(step, this.states, closure, true);
    if (!equal(expected, this.states))
      throw this.failures(step).assertionMismatch(expected, this.states);
  }

  async skipReceivedActions(step: Step): Promise<void> {
    this.guard.check(step);
    this.begin(step);
    if (!this.store.waiting.length || this.hasSubscriptions) await nextTurn();
    this.throwReports(step);
    if (!this.store.waiting.length)
      throw this.failures(step).nothingToSkip('no received action is waiting');
    this.dropWaiting();
  }

  async skipInFlightEffects(step: Step): Promise<void> {
    this.guard.check(step);
    this.begin(step);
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
  async finish(step: Step, isCalled: boolean, givenTimeout?: number): Promise<void> {
    const timeout = givenTimeout ?? this.timeout;
    const { store, scribe } = this;
    try {
      this.guard.check(isCalled ? step : undefined);
      this.begin(step, isCalled ? undefined : 'the test ended');
      if (this.loading) await this.loading;
      await this.letEffectsRun();
      const leftovers = () => store.running().filter(({ isMoot }) => !isMoot);
      const isLost = (): boolean => !scribe.recorder && store.waiting.some(({ isMoot }) => !isMoot);
      if (this.exhaustive) await store.until(() => isLost() || !leftovers().length, timeout);
      if (!this.exhaustive || !(isLost() || leftovers().length))
        await store.windDown(givenTimeout ?? Math.min(timeout, LONGEST_WIND_DOWN));
      this.throwReports(step);
      const due = store.waiting.splice(0).filter(({ isMoot }) => !isMoot);
      for (const transition of due) store.waiting.push(transition);
      const wait = { ...this.wait(timeout), running: leftovers() };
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

  /**
   * For a store that the test never finished. Only a mistake fails it, since leftovers were never
   * asked about. The store goes on, in case a later test has more steps for it.
   */
  async checkUnfinished(): Promise<void> {
    const { store, guard, creation } = this;
    if (this.isFinished || this.hasFailed || guard.isCheckedAtEnd) return;
    try {
      guard.check(undefined);
      if (store.isBusy) await nextTurn();
      await store.windDown(Math.min(this.timeout, LONGEST_UNASKED_WAIT));
      // A test that listens for reports may have been expecting these.
      if (!this.options.onIssue) this.throwReports(creation);
    } finally {
      store.leave();
    }
    const unreceived = store.waiting.filter(({ isMoot }) => !isMoot);
    if (!this.exhaustive || !unreceived.length) return;
    const { message } = this.failures(creation).unreceived(unreceived);
    warn(
      'unreceived-actions',
      `${message} With \`await store.finish()\`, this would fail the test.`,
      creation.site,
    );
  }

  /** Stops everything, and checks nothing. */
  async abandon(): Promise<void> {
    this.isFinished = true;
    await this.store.dispose();
  }

  /** Looks at what has happened since the last step. */
  private begin({ method, site }: Step, next = `the \`${method}\` that follows it`): void {
    const { store } = this;
    store.resume();
    if (method === 'receive') store.clockMoves?.checkEnded(next);
    else store.clockMoves?.check(next);
    if (!store.isBusy) return void store.mutations.takeChanged();
    const issue = store.takeChangeInPlace();
    if (issue)
      warn(issue.code, `${issue.message} It may also have been the test that changed it.`, site);
  }

  private async letEffectsRun(): Promise<void> {
    await nextTurn();
    if (this.store.isBusy) this.store.reportChangeInPlace();
  }

  /** No send has waited for these, so each step first lets them reach a real wait. */
  private get hasSubscriptions(): boolean {
    return this.store.subscriptions().length > 0;
  }

  private failures({ site }: Step): StepFailures {
    return new StepFailures(this.feature, site, this.store.history);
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
      const expected = this.edited(step, after, closure, true);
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
    if (!equal(expected, after))
      return record(() => fail.mismatch(transition, expected, !!closure));
    const { edit: part } = transition;
    if (!closure || !equal(part?.before, part?.after)) return;
    // The action changed an order at most, so that is what the closure asserts.
    if (sameOrder(part?.before, part?.after)) record(() => fail.closureChangesNothing(action));
    else if (!sameOrder(expected, after)) record(() => fail.orderMismatch(transition, expected));
  }

  /** @param isCheck The closure passes by changing nothing, which one that only looks would too. */
  private edited(step: Step, states: States, closure?: Closure, isCheck = false): States {
    if (!closure) return states;
    const { mutations } = this.store;
    mutations.takeChanged();
    let result: unknown;
    let givesAnotherState = false;
    const expected = edit(states, ({ state, shared }) => {
      result = closure(state as never, shared as never);
      givesAnotherState = isCheck && isAnotherState(result, state);
      if (typeof Object(result).then !== 'function') return;
      (result as Promise<unknown>).then(undefined, () => {});
      throw this.failures(step).asyncClosure();
    });
    const changed = mutations.takeChanged();
    if (changed) throw changedByClosure(this.feature.name, states, changed, step.site);
    if (!isCheck || expected !== states) return expected;
    if (givesAnotherState) throw this.failures(step).closureOnlyLooks('another state');
    if (saysNo(closure, result, states))
      throw this.failures(step).closureOnlyLooks(displayBriefly(result));
    return expected;
  }
}
