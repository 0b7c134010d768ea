import { Clock } from '../dependency/clock';
import type { Action } from '../effect/action';
import type { EffectContext } from '../effect/context';
import type { DurableEffect, Effect, EffectId } from '../effect/effect';
import { currentProber, probe } from '../effect/probe';
import type { IssueCode } from '../issue/advice';
import { describe, type Issue, issue } from '../issue/issue';
import { deliver } from './delivery';
import { Job, type Origin } from './job';
import type { Node } from './node';
import type { Runtime } from './runtime';

// How V8, SpiderMonkey, JavaScriptCore and immer's own Map and Set each say it.
const REVOKED_DRAFT = /proxy.*revoked|revoked proxy|\[Immer\].*nr: 3\b/i;

/** Turns effect descriptions into running work, and cancels it. */
export class EffectRunner {
  /** Every `run` that has started and not ended. */
  readonly running = new Set<Job>();
  private readonly dismissals: Origin[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** Calls `onEnd` when the effect has ended, which may be at once. The queue must be held. */
  start(effect: Effect, origin: Origin, onEnd?: () => void): void {
    const { node, sequence } = origin;
    const wanted = node.alive && !this.runtime.closed && !sequence?.cancelled;

    // A group is entered even when it is not wanted, because a part of it may be durable.
    if (effect.kind === 'merge') {
      let left = effect.effects.length + 1;
      const partEnded = onEnd && ((): void => void (--left || onEnd()));
      for (const part of effect.effects) this.start(part, origin, partEnded);
      return partEnded?.();
    }
    if (effect.kind === 'concat') return this.startInTurn(effect.effects, origin, wanted, onEnd);
    if (effect.kind === 'run' && (wanted || (effect as DurableEffect).durable)) {
      return void this.run(effect, origin, onEnd);
    }
    if (wanted) {
      if (effect.kind === 'send')
        deliver(this.runtime, { node, action: effect.action, task: origin.task, origin });
      if (effect.kind === 'cancel') this.cancel([...(node.jobs?.get(effect.id) ?? [])]);
      if (effect.kind === 'dismiss') {
        origin.task.pending++;
        this.dismissals.push(origin);
      }
    }
    onEnd?.();
  }

  /** Sends the dismissals, which wait so that they come behind what else was sent at once. */
  flush(): void {
    while (this.dismissals.length) this.dismiss(this.dismissals.shift()!);
  }

  cancel(jobs: readonly Job[]): void {
    // All are marked before any ends, so that no `concat` among them goes on to its next part.
    for (const job of jobs) job.cancelled = true;
    this.runtime.queue.hold(() => {
      for (const job of jobs) {
        job.abort();
        job.end();
      }
    });
  }

  /** Cancels the effects of a node and of its descendants. */
  cancelWithin(node: Node): void {
    if (node.jobs) this.cancel([...node.jobs.values()].flatMap((jobs) => [...jobs]));
  }

  private startInTurn(
    parts: readonly Effect[],
    outer: Origin,
    wanted: boolean,
    onEnd?: () => void,
  ): void {
    const sequence = new Job(outer, undefined, onEnd);
    sequence.cancelled = !wanted;
    const origin = { ...outer, sequence };
    let next = 0;
    // A loop, so that a long run of parts that end at once does not grow the stack.
    const advance = (): void => {
      while (next < parts.length) {
        let turns = 2;
        this.start(parts[next++]!, origin, () => void (--turns || advance()));
        if (--turns) return;
      }
      sequence.end();
    };
    advance();
  }

  private async run(effect: DurableEffect, origin: Origin, onEnd?: () => void): Promise<void> {
    const { runtime } = this;
    const { node, task } = origin;
    const { id, debounce, throttle } = effect;

    const replaces = effect.cancelInFlight || debounce != null;
    if (replaces || throttle != null) {
      // Asked again each time, because a cancelled part of a `concat` makes way for the next.
      const rivals = (): Job[] =>
        [...(node.jobs?.get(id) ?? [])].filter(
          (job) => job.origin.node === node && !job.cancelled && (replaces || job.throttled),
        );
      for (let jobs; (jobs = rivals()).length;) this.cancel(jobs);
    }

    // Registered before the body starts, so that a cancel in the same tick finds it.
    const job: Job = new Job(
      origin,
      id,
      () => {
        this.running.delete(job);
        onEnd?.();
        runtime.tell((hooks) => hooks.onJob?.(job));
      },
      effect.durable,
    );
    this.running.add(job);
    runtime.tell((hooks) => hooks.onJob?.(job));

    const deps = runtime.depsOf(node, job);
    const context: EffectContext = {
      state: origin.state,
      deps,
      probe,
      get signal() {
        return job.signal;
      },
      sleep: (ms) => deps.get(Clock).sleep(ms, job.signal),
      send: (action: Action) => {
        if (job.cancelled) return;
        if (job.ended) this.report('late-send', origin, action?.type);
        else deliver(runtime, { node, action, task, origin, sender: job });
      },
    };

    try {
      const wait =
        throttle == null ? debounce : takeTurn(node, id!, throttle, deps.get(Clock).now());
      if (wait != null) {
        job.throttled = throttle != null;
        await context.sleep(wait);
        job.throttled = false;
        if (throttle != null && !job.cancelled)
          node.windows!.set(id!, deps.get(Clock).now() + throttle);
      }
      const prober = id == null ? undefined : currentProber();
      if (!job.cancelled) {
        await (prober
          ? prober.effect(id!, () => effect.run(context), job.signal)
          : effect.run(context));
      }
    } catch (error) {
      // An escaped draft is a mistake in the code, which a `catch` must not hide.
      const escaped = !job.cancelled && REVOKED_DRAFT.test(describe(error));
      const failure = escaped ? this.report('draft-escaped', origin, error) : error;
      try {
        if (!effect.catch) throw failure;
        if (!job.cancelled) await effect.catch(failure, context);
      } catch (unhandled) {
        if (!job.cancelled && !runtime.reported.has(unhandled as Issue))
          this.report('effect-threw', origin, unhandled);
      }
    }
    if (!job.ended) runtime.queue.hold(() => job.end());
  }

  private dismiss(origin: Origin): void {
    const { node, task } = origin;
    if (!this.runtime.dismiss(node, task, origin)) this.report('nothing-to-dismiss', origin);
    task.release();
  }

  private report(code: IssueCode, { node, action }: Origin, detail?: unknown): Issue {
    const problem = issue(code, node.feature.logic!.name, action.type, detail);
    this.runtime.report(problem);
    return problem;
  }
}

/** How long a throttled run must wait; nothing if it may run now, which opens a new window. */
function takeTurn(node: Node, id: EffectId, ms: number, now: number): number | undefined {
  const windows = (node.windows ??= new Map<EffectId, number>());
  for (const [other, end] of windows) if (end <= now) windows.delete(other);
  const end = windows.get(id);
  if (end !== undefined) return Math.min(end - now, ms);
  windows.set(id, now + ms);
}
