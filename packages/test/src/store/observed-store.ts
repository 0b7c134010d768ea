import { type Action, Clock, type Dependencies, type Handle, type Issue } from '@detent/core';
import {
  type AnyStoreOptions,
  createDriver,
  type Driver,
  type EditedPart,
  type KeyRecord,
  type ReducedEvent,
  reportByDefault,
  type RootFeature,
  type RunningEffect,
  type ToolHooks,
} from '@detent/core/internal';
import type { StateChange, Transition } from '@detent/print/internal';
import type { ClockMoves } from '../clock/clock-moves';
import { realTimeout } from '../clock/real-time';
import type { TestClock } from '../clock/test-clock';
import { changedByEffect, changedByReducer } from './in-place-change';
import { MutationWatch } from './mutation-watch';
import { pendingMockCalls } from './pending-mocks';
import type { Step } from './recorder';
import { StateHistory } from './state-history';
import { statesAt } from './states';

export interface Reduced extends Transition {
  /** The outermost part of the state that the action edited, which is often one row. */
  readonly edit?: EditedPart;
  /** It comes of an effect that the feature's dismissal would have cancelled in an app. */
  readonly isMoot?: boolean;
}

export interface Leftover {
  id: unknown;
  /** The action whose handler returned it. */
  action: Action;
  /** The `send` that it descends from. A plugin's dispatch has none. */
  step?: Step;
  isSubscription?: boolean;
  /** The feature's dismissal would have cancelled it in an app. */
  isMoot?: boolean;
}

/** How long effects that seem to wait for the test get to show otherwise, in ms of real time. */
const GRACE = 50;

function isAboutTestValue(error: unknown, depth = 0): boolean {
  const { code, cause } = Object(error) as Partial<Issue>;
  return (
    code === 'unimplemented-dependency' ||
    (!!cause && depth < 10 && isAboutTestValue(cause, depth + 1))
  );
}

/** The real store, and a record of all that it does which a test has to answer for. */
export class ObservedStore {
  readonly driver: Driver;
  /** Actions that the test did not send, oldest first. They have been reduced already. */
  readonly waiting: Reduced[] = [];
  readonly issues: Issue[] = [];
  readonly mutations = new MutationWatch();
  readonly history: StateHistory;
  /** The state after the newest action. */
  latest: unknown;
  /** The states of the shared features that the store holds, if it holds any, at the same moment. */
  latestShared: object | undefined;

  private readonly sends = new WeakMap<Handle, Step>();
  private readonly listeners = new Set<() => void>();
  /** What effects have got from their `deps`. */
  private readonly dependencies = new Set<unknown>();
  /** How many actions there had been when the feature last dismissed itself. */
  private dismissedAt: number | undefined;
  private readonly mootActions = new Set<number>();
  private isOver = false;
  /** The test has no more steps, so it cannot be expected to supply what an effect reaches now. */
  private isWindingDown = false;
  private onNextAction?: (transition: Reduced) => void;

  constructor(feature: RootFeature, options: AnyStoreOptions & { effects?: boolean }) {
    const hooks: ToolHooks = {
      admit: (action) => {
        this.mutations.add(action.payload);
        // What an effect or the test changed meanwhile is not the reducer's doing.
        if (this.isBusy && !this.onNextAction) this.reportChangeInPlace();
        else this.mutations.takeChanged();
        return true;
      },
      onAction: (event) => this.note(event),
      onEffect: (effect) => {
        const hasEnded = !this.driver.effects.has(effect);
        if (hasEnded && !effect.cancelled) this.reportChangeInPlace();
        this.wake();
      },
      dismissRoot: () => {
        this.dismissedAt = this.driver.count;
        return true;
      },
      wrapDeps: (deps, effect) => (effect ? this.notingReads(deps) : deps),
    };
    this.driver = createDriver(feature, {
      ...options,
      context: options.context ?? 'test',
      shared: options.shared ?? {},
      plugins: [{ attach: () => hooks }, ...(options.plugins ?? [])],
      onIssue: (issue) => {
        if (this.isWindingDown && isAboutTestValue(issue)) return;
        this.issues.push(issue);
        this.wake();
        if (options.onIssue) options.onIssue(issue);
        // It may be too late to fail the test, but not to say so.
        else if (this.isOver) reportByDefault(issue);
      },
    });
    this.driver.runsEffects = options.effects !== false;
    this.latest = this.driver.state;
    this.latestShared = this.driver.shared;
    this.history = new StateHistory(feature);
    this.history.add(statesAt('after', this.unchanged));
    this.mutations.add(this.driver.whole);
    this.driver.open();
  }

  /** Sends an action, and gives what it did. The store reports one that it cannot take. */
  send(action: Action, step: Step): { transition: Reduced; task: Handle } {
    this.resume();
    this.driver.open();
    let transition: Reduced = { action, ...this.unchanged };
    this.onNextAction = (reduced) => (transition = reduced);
    try {
      const task = this.driver.dispatch(action);
      this.sends.set(task, step);
      return { transition, task };
    } finally {
      this.onNextAction = undefined;
    }
  }

  get dismissed(): boolean {
    return this.dismissedAt !== undefined;
  }

  /** The newest states, as a change that changes nothing. */
  get unchanged(): StateChange {
    const { latest, latestShared } = this;
    const shared = latestShared && { before: latestShared, after: latestShared };
    return { before: latest, after: latest, shared };
  }

  /** The effects that a test has to see out. A pending save is not one, nor is a subscription. */
  running(task?: Handle): Leftover[] {
    return this.cancellable()
      .filter(({ origin }) => !task || origin.task === task)
      .map(({ id, origin }) => ({
        id,
        action: origin.action,
        step: this.sends.get(origin.task),
        isMoot: this.isMoot(origin.number),
      }));
  }

  subscriptions(): Leftover[] {
    return [...this.driver.effects]
      .filter(({ origin }) => origin.isSubscription)
      .map(({ id, origin }) => ({ id, action: origin.action, isSubscription: true }));
  }

  /** Whether anything runs that could still send an action. */
  get isBusy(): boolean {
    return this.driver.effects.size > 0;
  }

  cancelEffects(): void {
    this.driver.cancelEffects();
  }

  /** How far a TestClock must advance to wake its next sleeper. */
  get nextWakeIn(): number | undefined {
    return this.clock?.['~nextWakeIn'];
  }

  get clockMoves(): ClockMoves | undefined {
    return this.clock?.['moves'];
  }

  /** A change in place since the last look, worded as an effect's. */
  takeChangeInPlace(): Issue | undefined {
    const changed = this.mutations.takeChanged();
    const states = statesAt('after', this.unchanged);
    return changed && changedByEffect(this.driver.feature.name, states, changed);
  }

  /** For when only effects have run since the last look. */
  reportChangeInPlace(): void {
    const issue = this.takeChangeInPlace();
    if (issue) this.driver.report(issue);
  }

  /** Waits for the effects that can end with no more help from the test, but no longer than `timeout`. */
  async windDown(timeout: number): Promise<void> {
    const isIdle = (): boolean => this.running().length === 0;
    this.isWindingDown = true;
    for (let waited = 0; waited < timeout && !isIdle() && !this.issues.length; waited += GRACE) {
      await this.until(isIdle, Math.min(timeout - waited, GRACE));
      if (this.waitsForTest) return;
    }
  }

  /** The test is over, so from now on a report goes where those of any other store do. */
  leave(): void {
    this.isOver = true;
  }

  /** The test has another step after all. */
  resume(): void {
    this.isOver = false;
    this.isWindingDown = false;
  }

  /** Waits until `isDone` or a report, but no longer than `timeout` of real time. */
  async until(isDone: () => boolean, timeout: number): Promise<void> {
    let isLate = false;
    const clear = realTimeout(() => {
      isLate = true;
      this.wake();
    }, timeout);
    try {
      while (!isLate && !isDone() && !this.issues.length) {
        await new Promise<void>((resolve) => this.listeners.add(resolve));
      }
    } finally {
      clear();
    }
  }

  async dispose(): Promise<void> {
    await this.driver.dispose();
    this.leave();
  }

  private get clock(): TestClock | undefined {
    const clock = this.driver.deps.override((Clock as KeyRecord<Clock>).slot)?.();
    return '~nextWakeIn' in Object(clock) ? (clock as TestClock) : undefined;
  }

  /** Whether there is a sleep on a TestClock, or an unanswered mock, for each effect that runs. */
  private get waitsForTest(): boolean {
    let waits = this.clock?.['~asleep'] ?? 0;
    for (const dependency of this.dependencies) waits += pendingMockCalls(dependency);
    return waits >= this.running().length + this.subscriptions().length;
  }

  private notingReads(deps: Dependencies): Dependencies {
    return {
      ...deps,
      get: (key) => {
        const value = deps.get(key);
        this.dependencies.add(value);
        return value;
      },
    };
  }

  /** Whether the dismissal would have cancelled the effects of the action with this number. */
  private isMoot(number: number | undefined): boolean {
    if (number === undefined || this.dismissedAt === undefined) return false;
    return number <= this.dismissedAt || this.mootActions.has(number);
  }

  private cancellable(): RunningEffect[] {
    return [...this.driver.effects].filter(
      ({ durable, origin }) => !durable && !origin.isSubscription,
    );
  }

  private note(event: ReducedEvent): void {
    const { action, number, cause } = event;
    const edit = this.driver.editOf(event);
    const isMoot = this.isMoot(cause);
    if (isMoot) this.mootActions.add(number);
    const { state, shared, feature } = this.driver;
    const transition: Reduced = {
      action,
      before: this.latest,
      after: state,
      shared: shared && { before: this.latestShared, after: shared },
      edit,
      isMoot,
    };
    this.latest = state;
    this.latestShared = shared;
    this.history.add(statesAt('after', transition));
    const changed = this.mutations.takeChanged();
    if (changed) this.driver.report(changedByReducer(feature.name, transition, changed));
    this.mutations.add(edit?.after, edit?.before);

    const { onNextAction } = this;
    this.onNextAction = undefined;
    if (onNextAction) onNextAction(transition);
    else this.waiting.push(transition);
    this.wake();
  }

  private wake(): void {
    for (const listener of this.listeners) listener();
    this.listeners.clear();
  }
}
