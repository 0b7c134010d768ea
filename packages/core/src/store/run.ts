import { Clock } from '../dependency/clock';
import type { Action } from '../effect/action';
import type { RunContext } from '../effect/context';
import type { RunEffect } from '../effect/effect';
import { isEscapedDraft } from '../effect/escaped-draft';
import { currentProber, probe } from '../effect/probe';
import { Job, type Origin } from './job';
import type { RunningEffect } from './plugin';
import type { Runtime } from './runtime';
import { openWindow, takeTurn } from './throttle';

/** One `Effect.run`, from its wait for a debounce or throttle to its `catch`. */
export class Run extends Job<Origin> implements RunningEffect {
  private isWaiting = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly effect: RunEffect,
    origin: Origin,
    onEnd: () => void,
  ) {
    super(origin, effect.id, onEnd, 'durable' in effect);
  }

  /** It is waiting for its throttle's window. */
  get isThrottled(): boolean {
    return this.isWaiting && this.effect.throttle != null;
  }

  /** With nothing to wait for, the body starts before this returns. It never rejects. */
  async begin(): Promise<void> {
    const context = contextOf(this.runtime, this);
    try {
      const wait = this.timeToWait(context);
      if (wait != null) {
        this.isWaiting = true;
        await context.sleep(wait);
        this.endWait(context);
      }
      if (!this.cancelled) await this.startBody(context);
    } catch (error) {
      try {
        await this.recover(error, context);
      } catch (unhandled) {
        this.reportFailure(unhandled);
      }
    }
    if (!this.ended) this.runtime.queue.hold(() => this.end());
  }

  private timeToWait({ deps }: RunContext): number | undefined {
    const { id, debounce, throttle } = this.effect;
    if (throttle == null) return debounce;
    return takeTurn(this.origin.node, id!, throttle, deps.get(Clock).now());
  }

  private endWait({ deps }: RunContext): void {
    const { id, throttle } = this.effect;
    this.isWaiting = false;
    if (throttle == null || this.cancelled) return;
    openWindow(this.origin.node, id!, deps.get(Clock).now() + throttle);
  }

  private startBody(context: RunContext): unknown {
    const { effect, id } = this;
    const prober = id == null ? undefined : currentProber();
    return prober
      ? prober.effect(id!, () => effect.run(context), this.signal)
      : effect.run(context);
  }

  /** Hands an error of the body to `catch`. Throws it on if there is none. */
  private recover(error: unknown, context: RunContext): unknown {
    if (this.cancelled) return;
    // An escaped draft is a mistake in the code, which a `catch` must not hide.
    const failure = isEscapedDraft(error)
      ? this.runtime.complainOfEffect('draft-escaped', this.origin, error)
      : error;
    if (!this.effect.catch) throw failure;
    return this.effect.catch(failure, context);
  }

  private reportFailure(error: unknown): void {
    if (this.cancelled || this.runtime.hasReported(error)) return;
    this.runtime.complainOfEffect('effect-threw', this.origin, error);
  }
}

/** An effect's context, as the store makes it. */
export interface StoreContext<State = unknown> extends RunContext<State> {
  /** Stands for the feature instance, for an adapter that keeps something for each. */
  readonly '~instance': object;
}

function contextOf(runtime: Runtime, run: Run): StoreContext {
  const { origin } = run;
  const { node, task, state, shared } = origin;
  const deps = runtime.depsOf(node, run);
  return {
    '~instance': node,
    state,
    shared,
    latest: () => node.read(),
    deps,
    probe,
    get signal() {
      return run.signal;
    },
    sleep: (ms) => deps.get(Clock).sleep(ms, run.signal),
    send(action: Action) {
      if (run.cancelled) return;
      if (run.ended) runtime.complainOfEffect('late-send', origin, action?.type);
      else runtime.dispatcher.deliver({ node, action, task, origin, sender: run });
    },
  };
}
