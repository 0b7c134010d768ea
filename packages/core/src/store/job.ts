import type { Action } from '../effect/action';
import { abortAsCancelled } from '../effect/cancellation';
import type { EffectId } from '../effect/effect';
import type { SharedStates } from './holder';
import type { Node } from './node';
import type { Task } from './task';

/** What a job belongs to, and is cancelled with. */
export interface Owners {
  readonly node: Node;
  readonly task: Task;
  /** It is a subscription's own work, and not that of an action which one sent. */
  readonly isSubscription?: boolean;
  /** It follows from an action that a user sent to a shared feature, so that user can't cancel it. */
  readonly outlivesSender?: boolean;
}

/** Where an effect came from. */
export interface Origin extends Owners {
  readonly state: unknown;
  readonly shared: SharedStates;
  readonly action: Action;
  /** The number of that action. */
  readonly number: number;
  /** The `concat` that the effect is a part of. */
  readonly sequence?: Job;
}

/** Something that runs until it ends or is cancelled. It is filed under its node and each ancestor. */
export class Job<From extends Owners = Owners> {
  private isCancelled = false;
  private hasEnded = false;
  private controller: AbortController | undefined = undefined;

  constructor(
    readonly origin: From,
    readonly id: EffectId | undefined,
    private readonly onEnd: (() => void) | undefined,
    readonly durable = false,
  ) {
    // What is filed nowhere can be cancelled by nothing.
    origin.task.retain(durable ? undefined : this);
    if (durable) return;
    for (let node: Node | undefined = origin.node; node; node = node.parent) node.jobs.add(this);
  }

  get cancelled(): boolean {
    return this.isCancelled;
  }

  get ended(): boolean {
    return this.hasEnded;
  }

  /** Made on demand: many effects never ask, and an AbortController is dear. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    this.abortIfCancelled();
    return this.controller.signal;
  }

  /** From now on it delivers nothing. Its signal aborts when it ends. */
  markCancelled(): void {
    this.isCancelled = true;
  }

  end(): void {
    this.abortIfCancelled();
    if (this.hasEnded) return;
    this.hasEnded = true;
    const { node: home, task } = this.origin;
    for (let node: Node | undefined = home; node; node = node.parent) node.jobs.remove(this);
    task.forget(this);
    this.onEnd?.();
    task.release();
  }

  private abortIfCancelled(): void {
    if (this.isCancelled && this.controller) abortAsCancelled(this.controller);
  }
}
