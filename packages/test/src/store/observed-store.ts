import { type Action, Clock, type Handle, type Issue } from '@detent/core';
import {
  type AnyStoreOptions,
  createDriver,
  type Driver,
  type EditedPart,
  type KeyRecord,
  reportByDefault,
  type RootFeature,
  type RunningEffect,
  type ToolHooks,
} from '@detent/core/internal';
import type { StateChange, Transition } from '@detent/print/internal';
import { realTimeout } from '../clock/real-time';
import type { TestClock } from '../clock/test-clock';
import { changedByReducer } from './in-place-change';
import { MutationWatch } from './mutation-watch';
import type { Step } from './recorder';

export interface Reduced extends Transition {
  /** The outermost part of the state that the action edited, which is often one row. */
  readonly edit?: EditedPart;
}

export interface Leftover {
  id: unknown;
  /** The action whose handler returned it. */
  action: Action;
  /** The `send` that it descends from. A plugin's dispatch has none. */
  step?: Step;
  isSubscription?: boolean;
}

/** The real store, and a record of all that it does which a test has to answer for. */
export class ObservedStore {
  readonly driver: Driver;
  /** Actions that the test did not send, oldest first. They have been reduced already. */
  readonly waiting: Reduced[] = [];
  readonly issues: Issue[] = [];
  readonly mutations = new MutationWatch();
  dismissed = false;
  /** The state after the newest action. */
  latest: unknown;
  /** The states of the shared features that the store holds, if it holds any, at the same moment. */
  latestShared: object | undefined;

  private readonly sends = new WeakMap<Handle, Step>();
  private readonly listeners = new Set<() => void>();
  private isOver = false;
  private onNextAction?: (transition: Reduced) => void;

  constructor(feature: RootFeature, options: AnyStoreOptions & { effects?: boolean }) {
    const hooks: ToolHooks = {
      admit: (action) => {
        this.mutations.add(action.payload);
        // What an effect or the test changed meanwhile is not the reducer's doing.
        this.mutations.takeChanged();
        return true;
      },
      onAction: (event) => this.note(event.action, this.driver.editOf(event)),
      onEffect: () => this.wake(),
      dismissRoot: () => (this.dismissed = true),
    };
    this.driver = createDriver(feature, {
      ...options,
      context: options.context ?? 'test',
      shared: options.shared ?? {},
      plugins: [{ attach: () => hooks }, ...(options.plugins ?? [])],
      onIssue: (issue) => {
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
    this.mutations.add(this.driver.whole);
    this.driver.open();
  }

  /** Sends an action, and gives what it did. The store reports one that it cannot take. */
  send(action: Action, step: Step): { transition: Reduced; task: Handle } {
    this.isOver = false;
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
      .map(({ id, origin }) => ({ id, action: origin.action, step: this.sends.get(origin.task) }));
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
    const clock = this.driver.deps.override((Clock as KeyRecord<Clock>).slot)?.();
    const ms = (clock as TestClock | undefined)?.['~nextWakeIn'];
    return typeof ms === 'number' ? ms : undefined;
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
    this.isOver = true;
  }

  private cancellable(): RunningEffect[] {
    return [...this.driver.effects].filter(
      ({ durable, origin }) => !durable && !origin.isSubscription,
    );
  }

  private note(action: Action, edit: EditedPart | undefined): void {
    const { state, shared, feature } = this.driver;
    const transition: Reduced = {
      action,
      before: this.latest,
      after: state,
      shared: shared && { before: this.latestShared, after: shared },
      edit,
    };
    this.latest = state;
    this.latestShared = shared;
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
