import type { AnyFeature, Immutable, StateOf, Store } from '@detent/core';
import { viewOf } from '@detent/core/internal';
import { useCallback } from 'react';
import { useSelector } from './use-selector';

type BindableKey<F extends AnyFeature> = Exclude<F['~shape']['bindable'], F['~shape']['private']>;
type Value<F, Key> = Immutable<StateOf<F>[Key & keyof StateOf<F>]>;

/**
 * A `bindable` field, as `[value, setValue]`. `setValue` sends `set`, and keeps its identity.
 *
 *     const [title, setTitle] = useBinding(store, 'title');
 *     return <input value={title} onChange={(event) => setTitle(event.target.value)} />;
 */
export function useBinding<F extends AnyFeature, Key extends BindableKey<F>>(
  store: Store<F>,
  key: Key,
): [value: Value<F, Key>, setValue: (value: Value<F, Key>) => void] {
  const value = useSelector(store, (state) => (state as Record<Key, Value<F, Key>>)[key]);
  // The send is synchronous, so React has the new value before it compares it with the input's.
  const setValue = useCallback(
    (next: Value<F, Key>) => void viewOf(store).send('set', { [key]: next }),
    [store, key],
  );
  return [value, setValue];
}
