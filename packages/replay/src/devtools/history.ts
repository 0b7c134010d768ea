import type { Action } from '@detent/core';
import type { DependencyUse } from '../log/entry';
import type { Setback } from '../replay/replayer';
import type { Reducers } from './reducers';

/** An action or, with none, a gap: a state that was reached by actions which were not recorded. */
export interface Happening {
  readonly action?: Action;
  readonly reads?: DependencyUse[] | undefined;
  /** The id of the step whose effect sent the action; 0 if that step is not kept. */
  readonly cause?: number | undefined;
  readonly subscription?: boolean | undefined;
  /** The store's own count of the action. */
  readonly number?: number;
  /** The state after it. */
  state: unknown;
  skipped?: boolean | undefined;
  setback?: Setback | undefined;
}

export interface Step extends Happening {
  /** Counts up from 1, as the monitor does. */
  readonly id: number;
  readonly timestamp: number;
}

/** A store's newest steps, the state before them, and the place among them that is on show. */
export class History {
  steps: Step[] = [];
  /** How many steps lead to the state on show. */
  position = 0;
  nextId = 1;

  constructor(
    public base: unknown,
    private reducers: Reducers,
  ) {}

  get state(): unknown {
    return this.#stateAt(this.position);
  }

  get atPresent(): boolean {
    return this.position === this.steps.length;
  }

  /** The position just after a step, or -1 if it is not kept. The id 0 is the base. */
  positionOf(id: number): number {
    return id === 0 ? 0 : this.steps.findIndex((step) => step.id === id) + 1 || -1;
  }

  add(happening: Happening): Step {
    const step = { ...happening, id: this.nextId++, timestamp: Date.now() };
    this.position = this.steps.push(step);
    return step;
  }

  /** Lets go of all but the newest steps, and returns those that went. */
  keep(count: number): Step[] {
    const excess = Math.max(0, this.steps.length - count);
    this.base = this.#stateAt(excess);
    this.position = Math.max(0, this.position - excess);
    return this.steps.splice(0, excess);
  }

  restart(base: unknown): void {
    this.base = base;
    this.steps = [];
    this.position = 0;
  }

  jump(position: number): void {
    if (position === 0 || this.steps[position - 1]) this.position = position;
  }

  toggle(id: number): void {
    const index = this.positionOf(id) - 1;
    const step = this.steps[index];
    if (!step?.action) return;
    step.skipped = !step.skipped;
    this.recompute(index);
  }

  /** An id beyond the last stands for the end, and 0 for the start. */
  move(id: number, beforeId: number): void {
    const from = this.positionOf(id) - 1;
    const before = beforeId === 0 ? 1 : this.positionOf(beforeId);
    const gap = before < 0 ? this.steps.length : before - 1;
    const to = gap > from ? gap - 1 : gap;
    if (from < 0 || from === to) return;
    this.steps.splice(to, 0, ...this.steps.splice(from, 1));
    this.recompute(Math.min(from, to));
  }

  sweep(): void {
    this.position = this.steps.slice(0, this.position).filter((step) => !step.skipped).length;
    this.steps = this.steps.filter((step) => !step.skipped);
  }

  /** Runs the reducers again from that step on, with the answers that each action got. */
  recompute(from: number): void {
    const { reducers } = this;
    reducers.startFrom(this.#stateAt(from));
    for (const step of this.steps.slice(from)) {
      if (step.action) {
        step.setback = step.skipped ? undefined : reducers.replayer.rerun(step.action, step.reads);
        step.state = reducers.whole;
      } else {
        reducers.startFrom(step.state);
      }
    }
  }

  /** Takes on edited code, for which `refit` adapts each state. */
  reload(reducers: Reducers, refit: (state: unknown) => unknown): void {
    this.reducers = reducers;
    this.base = refit(this.base);
    for (const step of this.steps) step.state = refit(step.state);
  }

  #stateAt(position: number): unknown {
    return position ? this.steps[position - 1]!.state : this.base;
  }
}
