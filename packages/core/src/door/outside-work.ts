// For adapters that feed a store from outside, such as from a stream.
import type { Action } from '../effect/action';
import { runtimeOf } from '../store/runtime';
import { nodeOf } from '../store/store';
import { onEnd } from '../store/store-end';
import { Task } from '../store/task';

/** Calls back once, when the store ends or the signal aborts. Returns the way to do so sooner. */
export function onStoreEnd(
  store: object,
  signal: AbortSignal | undefined,
  callback: () => void,
): () => void {
  return onEnd(runtimeOf(store), nodeOf(store), signal, callback);
}

/**
 * Dispatches, and resolves when the action's effects have ended. Unlike `finished` it does not
 * wait for saves, which may be sitting out a debounce and are written whatever happens.
 */
export function dispatchAndWait(store: object, action: Action): Promise<void> {
  const [runtime, node] = [runtimeOf(store), nodeOf(store)];
  const task = new WatchedTask(runtime, node);
  runtime.dispatcher.deliver({ node, action, task, external: true });
  return task.effectsEnded();
}

class WatchedTask extends Task {
  private onEffectsEnded: (() => void) | undefined;

  effectsEnded(): Promise<void> {
    this.checkSoon();
    return new Promise((resolve) => {
      this.onEffectsEnded = resolve;
    });
  }

  override release(): void {
    super.release();
    this.checkSoon();
  }

  /** A turn later, when the queue is empty and whatever was sent has started its own effects. */
  private checkSoon(): void {
    queueMicrotask(() => {
      if (!this.jobs?.size) this.onEffectsEnded?.();
    });
  }
}
