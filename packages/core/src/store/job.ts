import type { Action } from '../effect/action';
import { cancellation } from '../effect/cancellation';
import type { EffectId } from '../effect/effect';
import type { Node } from './node';
import type { Task } from './task';

/** Where an effect came from. */
export interface Origin {
  readonly node: Node;
  readonly state: unknown;
  readonly task: Task;
  readonly action: Action;
  /** The number of that action. */
  readonly number: number;
  /** The `concat` that the effect is a part of. */
  readonly sequence?: Job;
}

/** A running `run` or `concat`. It is filed under its node and each ancestor until it ends. */
export class Job {
  cancelled = false;
  ended = false;
  /** A throttled run that is waiting for its window. */
  throttled = false;
  private controller: AbortController | undefined;

  constructor(
    readonly origin: Origin,
    readonly id: EffectId | undefined,
    private readonly onEnd: (() => void) | undefined,
    durable?: boolean,
  ) {
    const { task } = origin;
    task.pending++;
    // What is filed nowhere can be cancelled by nothing.
    if (durable) return;
    (task.jobs ??= new Set()).add(this);
    for (let node: Node | undefined = origin.node; node; node = node.parent) {
      const jobs = (node.jobs ??= new Map<EffectId | undefined, Set<Job>>());
      jobs.set(id, (jobs.get(id) ?? new Set<Job>()).add(this));
    }
  }

  /** Made on demand: many effects never ask, and an AbortController is dear. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.cancelled) this.abort();
    return this.controller.signal;
  }

  abort(): void {
    if (this.controller?.signal.aborted === false) this.controller.abort(cancellation());
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    const { origin, id } = this;
    origin.task.jobs?.delete(this);
    for (let node: Node | undefined = origin.node; node; node = node.parent) {
      const peers = node.jobs?.get(id);
      if (peers?.delete(this) && !peers.size) node.jobs!.delete(id);
    }
    this.onEnd?.();
    origin.task.release();
  }
}
