import { type StoreView, viewOf } from '@detent/core/internal';
import type { Loadable } from '@detent/loadable';
import { runningLoad } from '@detent/loadable/internal';
import { useEffect } from 'react';

/** Whether a view asks for a load when it mounts. */
export type LoadOnMount = 'always' | 'never' | 'ifNotRequested';

/** What the views need of a store, whichever of the ready features it runs. */
export interface LoadingStore {
  readonly state: { readonly status: Loadable<unknown>['status']; readonly error?: unknown };
  readonly send: { readonly loadRequested: () => unknown; readonly cancelRequested: () => unknown };
  readonly subscribe: (listener: () => void) => () => void;
}

interface Audience {
  views: number;
  /** The newest load that a mount asked for. Any other belongs to whoever sent for it. */
  load?: AbortSignal;
}

const audiences = /* @__PURE__ */ new WeakMap<LoadingStore, Audience>();

/** A query keeps its `Loadable` under `data`, and a ready feature's state is one. */
export function isQuery(view: StoreView): boolean {
  return !('status' in (view.peek() as object));
}

export function loadableIn(view: StoreView): LoadingStore['state'] {
  return isQuery(view) ? Object(view.peek()).data : (view.peek() as LoadingStore['state']);
}

/** Loads on mount, and cancels that load once no view is left to show it. */
export function useLoad(store: LoadingStore, load: LoadOnMount = 'ifNotRequested'): void {
  useEffect(() => {
    if (isQuery(viewOf(store))) {
      if (load === 'always') store.send.loadRequested();
      return;
    }
    const audience = audiences.get(store) ?? { views: 0 };
    audiences.set(store, audience);
    audience.views++;

    const isIdle = store.state.status === 'notRequested' || isStalled(store);
    if (load === 'always' || (load === 'ifNotRequested' && isIdle)) {
      store.send.loadRequested();
      audience.load = runningLoad(store);
    }
    const stopWatching = endStalls(store);

    return () => {
      stopWatching();
      // By an action, and not by the send's handle, so that the state and the log hear of it.
      if (!--audience.views && audience.load && audience.load === runningLoad(store)) {
        store.send.cancelRequested();
      }
    };
  }, [store, load]);
}

/** It says `loading`, and nothing is. In time travel no effect runs, so that is as it should be. */
function isStalled(store: LoadingStore): boolean {
  return store.state.status === 'loading' && !runningLoad(store) && viewOf(store).runsEffects;
}

/** A load that is cancelled through a handle cannot tell its feature, so this does. */
function endStalls(store: LoadingStore): () => void {
  let watching = true;
  let signal: AbortSignal | undefined;

  function check(): void {
    if (!watching) return;
    signal?.removeEventListener('abort', checkSoon);
    signal = runningLoad(store);
    signal?.addEventListener('abort', checkSoon);
    if (isStalled(store)) store.send.cancelRequested();
  }
  // Later, because the load may be making way for another.
  const checkSoon = (): void => queueMicrotask(check);

  const unsubscribe = store.subscribe(checkSoon);
  checkSoon();
  return () => {
    watching = false;
    unsubscribe();
    signal?.removeEventListener('abort', checkSoon);
  };
}
