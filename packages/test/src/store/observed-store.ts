import { Clock, type Action, type Issue } from '@detent/core';
import { reportByDefault } from '@detent/core/dependency/ambient';
import type { KeyRecord } from '@detent/core/dependency/dependency';
import type { Job } from '@detent/core/store/job';
import type { InternalHooks } from '@detent/core/store/plugin';
import type { Edit } from '@detent/core/store/reduce';
import { Runtime, type RuntimeOptions } from '@detent/core/store/runtime';
import type { Task } from '@detent/core/store/task';
import { realTimeout } from '../clock/real-time';
import type { TestClock } from '../clock/test-clock';
import type { Transition } from '../code/step-code';
import { changedByReducer } from './in-place-change';
import { MutationWatch } from './mutation-watch';
import type { Step } from './recorder';

export interface Reduced extends Transition {
  /** The outermost part of the state that the action edited, which is often one row. */
  readonly edit?: Edit;
}

export interface RunningEffect {
  id: unknown;
  /** The action whose handler returned it. */
  action: Action;
  /** The `send` that it descends from. A plugin's dispatch has none. */
  step?: Step;
}

/** The real store, and a record of all that it does which a test has to answer for. */
export class ObservedStore {
  readonly runtime: Runtime;
  /** Actions that the test did not send, oldest first. They have been reduced already. */
  readonly waiting: Reduced[] = [];
  readonly issues: Issue[] = [];
  readonly mutations = new MutationWatch();
  dismissed = false;
  /** The state after the newest action. */
  latest: unknown;

  private readonly sends = new WeakMap<Task, Step>();
  private readonly listeners = new Set<() => void>();
  private isOver = false;
  private onNextAction?: (transition: Reduced) => void;

  constructor(feature: Runtime['feature'], options: RuntimeOptions & { effects?: boolean }) {
    const hooks: InternalHooks = {
      admit: (action) => {
        this.mutations.add(action.payload);
        // What an effect or the test changed meanwhile is not the reducer's doing.
        this.mutations.takeChanged();
        return true;
      },
      onAction: ({ action, outcome }) => this.note(action, outcome?.edits.at(-1)),
      onJob: () => this.wake(),
      dismissRoot: () => (this.dismissed = true),
    };
    this.runtime = new Runtime(feature, {
      ...options,
      context: options.context ?? 'test',
      plugins: [{ attach: () => hooks }, ...(options.plugins ?? [])],
      onIssue: (issue) => {
        this.issues.push(issue);
        this.wake();
        if (options.onIssue) options.onIssue(issue);
        // It may be too late to fail the test, but not to say so.
        else if (this.isOver) reportByDefault(issue);
      },
    });
    this.runtime.inert = options.effects === false;
    this.latest = this.runtime.root.read();
    this.mutations.add(this.latest);
    this.runtime.open();
  }

  /** Sends an action, and gives what it did. The store reports one that it cannot take. */
  send(action: Action, step: Step): { transition: Reduced; task: Task } {
    this.isOver = false;
    this.runtime.open();
    let transition: Reduced = { action, before: this.latest, after: this.latest };
    this.onNextAction = (reduced) => (transition = reduced);
    try {
      const task = this.runtime.dispatch(this.runtime.root, action, true);
      this.sends.set(task, step);
      return { transition, task };
    } finally {
      this.onNextAction = undefined;
    }
  }

  /** The effects that a test has to see out. A pending save is not one: the store flushes it. */
  running(task?: Task): RunningEffect[] {
    return this.jobs()
      .filter(({ origin }) => !task || origin.task === task)
      .map(({ id, origin }) => ({ id, action: origin.action, step: this.sends.get(origin.task) }));
  }

  /** Whether anything runs that could still send an action. */
  get isBusy(): boolean {
    return this.runtime.runner.running.size > 0;
  }

  cancelEffects(): void {
    this.runtime.runner.cancelWithin(this.runtime.root);
  }

  /** How far a TestClock must advance to wake its next sleeper. */
  get nextWakeIn(): number | undefined {
    const clock = this.runtime.container.override((Clock as KeyRecord<Clock>).slot)?.();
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
    while (!isLate && !isDone() && !this.issues.length) {
      await new Promise<void>((resolve) => this.listeners.add(resolve));
    }
    clear();
  }

  async dispose(): Promise<void> {
    await this.runtime.dispose();
    this.isOver = true;
  }

  private jobs(): Job[] {
    return [...this.runtime.runner.running].filter((job) => job.origin.task.jobs?.has(job));
  }

  private note(action: Action, edit: Edit | undefined): void {
    const before = this.latest;
    const after = (this.latest = this.runtime.root.read());
    const changed = this.mutations.takeChanged();
    if (changed) {
      this.runtime.report(
        changedByReducer(this.runtime.feature.name, { action, before, after }, changed),
      );
    }
    this.mutations.add(edit?.value, edit?.before);

    const { onNextAction } = this;
    this.onNextAction = undefined;
    if (onNextAction) onNextAction({ action, before, after, edit });
    else this.waiting.push({ action, before, after, edit });
    this.wake();
  }

  private wake(): void {
    for (const listener of this.listeners) listener();
    this.listeners.clear();
  }
}
