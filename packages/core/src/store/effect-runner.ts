import type { Effect, RunEffect } from '../effect/effect';
import { Job, type Origin } from './job';
import type { Node } from './node';
import { Run } from './run';
import type { Runtime } from './runtime';

/** Turns effect descriptions into running work, and cancels it. */
export class EffectRunner {
  private readonly runs = new Set<Run>();
  private readonly dismissals: Origin[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** Every `run` that has started and not ended. */
  get running(): ReadonlySet<Run> {
    return this.runs;
  }

  /** Calls `onEnd` when the effect has ended, which may be at once. The queue must be held. */
  start(effect: Effect, origin: Origin, onEnd?: () => void): void {
    const { node, task, sequence } = origin;
    const isWanted = node.alive && !this.runtime.closed && !sequence?.cancelled;

    // A group is entered even when it is not wanted, because a part of it may be durable.
    if (effect.kind === 'merge') return this.startTogether(effect.effects, origin, onEnd);
    if (effect.kind === 'concat') return this.startInTurn(effect.effects, origin, isWanted, onEnd);
    if (effect.kind === 'run' && (isWanted || 'durable' in effect)) {
      return this.run(effect, origin, onEnd);
    }
    if (isWanted && effect.kind === 'send') {
      this.runtime.dispatcher.deliver({ node, action: effect.action, task, origin });
    } else if (isWanted && effect.kind === 'cancel') {
      this.cancel(node.jobs.withId(effect.id));
    } else if (isWanted && effect.kind === 'dismiss') {
      task.retain();
      this.dismissals.push(origin);
    }
    onEnd?.();
  }

  /** Sends the dismissals, which wait so that they come behind what else was sent at once. */
  flush(): void {
    while (this.dismissals.length) {
      const origin = this.dismissals.shift()!;
      if (!this.runtime.dismiss(origin.node, origin)) {
        this.runtime.complainOfEffect('nothing-to-dismiss', origin);
      }
      origin.task.release();
    }
  }

  cancel(jobs: readonly Job[]): void {
    // All are marked before any ends, so that no `concat` among them goes on to its next part.
    for (const job of jobs) job.markCancelled();
    this.runtime.queue.hold(() => {
      for (const job of jobs) job.end();
    });
  }

  /** Cancels the effects of a node and of its descendants. */
  cancelWithin(node: Node): void {
    const jobs = node.jobs.all();
    if (jobs.length) this.cancel(jobs);
  }

  private startTogether(parts: readonly Effect[], origin: Origin, onEnd?: () => void): void {
    if (!parts.length) return onEnd?.();
    let unfinished = parts.length;
    const onPartEnd = (): void => {
      unfinished--;
      if (!unfinished) onEnd?.();
    };
    for (const part of parts) this.start(part, origin, onPartEnd);
  }

  private startInTurn(
    parts: readonly Effect[],
    outer: Origin,
    isWanted: boolean,
    onEnd?: () => void,
  ): void {
    const sequence = new Job(outer, undefined, onEnd);
    if (!isWanted) sequence.markCancelled();
    const origin = { ...outer, sequence };
    // A loop, so that a long run of parts that end at once does not grow the stack.
    const goOnFrom = (first: number): void => {
      for (let at = first; at < parts.length; at++) {
        const endedAtOnce = this.startPart(parts[at]!, origin, () => goOnFrom(at + 1));
        if (!endedAtOnce) return;
      }
      sequence.end();
    };
    goOnFrom(0);
  }

  /** Returns true if the part ended at once. If not, `onLaterEnd` is called when it does. */
  private startPart(part: Effect, origin: Origin, onLaterEnd: () => void): boolean {
    let phase = 'starting';
    this.start(part, origin, () => {
      if (phase === 'running') onLaterEnd();
      phase = 'ended';
    });
    if (phase === 'ended') return true;
    phase = 'running';
    return false;
  }

  private run(effect: RunEffect, origin: Origin, onEnd?: () => void): void {
    const { plugins } = this.runtime;
    this.cancelRivals(effect, origin.node);
    // Registered before the body starts, so that a cancel in the same tick finds it.
    const run: Run = new Run(this.runtime, effect, origin, () => {
      this.runs.delete(run);
      onEnd?.();
      plugins.tell((hooks) => hooks.onEffect?.(run));
    });
    this.runs.add(run);
    plugins.tell((hooks) => hooks.onEffect?.(run));
    void run.begin();
  }

  /** Cancels the runs of this same instance whose place a new one takes. */
  private cancelRivals({ id, cancelInFlight, debounce, throttle }: RunEffect, node: Node): void {
    const replacesAll = cancelInFlight || debounce != null;
    if (!replacesAll && throttle == null) return;
    const findRivals = (): Job[] =>
      (node.jobs.withId(id) as Run[]).filter(
        (run) => run.origin.node === node && !run.cancelled && (replacesAll || run.isThrottled),
      );
    // Asked again each time, because a cancelled part of a `concat` makes way for the next.
    for (let rivals = findRivals(); rivals.length; rivals = findRivals()) this.cancel(rivals);
  }
}
