import { events, type Immutable, type StateOf, type Store } from '@detent/core';
import { onStoreEnd } from '@detent/core/internal';

interface StatesOptions {
  /** Skips the states that a slow loop has missed, in place of keeping them. */
  readonly latest?: boolean;
  readonly signal?: AbortSignal;
}

/**
 * The state now, and then each that a subscriber would hear of. It ends after the last state when
 * the store is disposed or its child goes, and at once when the signal aborts.
 *
 *     for await (const state of states(store)) console.log(state.count);
 */
export function states<F>(
  store: Store<F>,
  { latest, signal }: StatesOptions = {},
): AsyncIterableIterator<Immutable<StateOf<F>>> {
  // The newest state waits in a box, so that a newer one can take its place.
  let newest: { state: Immutable<StateOf<F>>; taken?: true } | undefined;
  const boxes = events<NonNullable<typeof newest>>((emit, end) => {
    const offer = (): void => {
      const { state } = store;
      if (state === newest?.state) return;
      if (latest && newest && !newest.taken) newest.state = state;
      else emit((newest = { state }));
    };
    offer();
    const unsubscribe = store.subscribe(offer);
    return onStoreEnd(store, undefined, () => {
      unsubscribe();
      offer();
      end();
    });
  }, signal);

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const next = await boxes.next();
      if (next.done) return next;
      next.value.taken = true;
      return { value: next.value.state, done: false };
    },
    async return() {
      await boxes.return!();
      return { value: undefined, done: true };
    },
  };
}
