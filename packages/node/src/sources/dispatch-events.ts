import type { ActionOf, Store } from '@detent/core';
import { onStoreEnd } from '@detent/core/internal';

/** The part of an EventEmitter that Detent uses. */
interface Emitter {
  on(event: string, listener: (...values: unknown[]) => void): unknown;
  off(event: string, listener: (...values: unknown[]) => void): unknown;
}

interface EventsOptions {
  /** The event after which there are no more, such as `close`. */
  readonly until?: string;
  readonly signal?: AbortSignal;
}

/**
 * Dispatches an action for each of an emitter's events that is named. It stops listening and
 * resolves when the store ends, the signal aborts or the `until` event comes. It rejects when a
 * handler throws, or on an `error` event that has no action.
 *
 *     dispatchEvents(store, watcher, { change: (path: string) => App.actions.changed(path) });
 */
export function dispatchEvents<F>(
  store: Store<F>,
  emitter: Emitter,
  toActions: Readonly<Record<string, (...values: never[]) => ActionOf<NoInfer<F>> | undefined>>,
  { until, signal }: EventsOptions = {},
): Promise<void> {
  return new Promise((resolve, reject) => {
    const listeners: [event: string, listener: (...values: unknown[]) => void][] = [];
    const fail = (error: unknown): void => {
      reject(error);
      stop();
    };
    for (const [event, toAction] of Object.entries(toActions)) {
      listeners.push([
        event,
        (...values) => {
          try {
            const action = toAction(...(values as never[]));
            if (action) store.dispatch(action);
          } catch (error) {
            fail(error);
          }
        },
      ]);
    }
    if (until !== undefined) listeners.push([until, () => stop()]);
    if (!toActions.error) listeners.unshift(['error', fail]);

    for (const [event, listener] of listeners) emitter.on(event, listener);
    const stop = onStoreEnd(store, signal, () => {
      for (const [event, listener] of listeners) emitter.off(event, listener);
      resolve();
    });
  });
}
