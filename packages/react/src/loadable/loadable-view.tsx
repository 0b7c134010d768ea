import type { Immutable, Store } from '@detent/core';
import type { Loadable, LoadableFeature } from '@detent/loadable';
import type { ReactElement, ReactNode } from 'react';
import { useView } from '../use-view';
import { type PhaseProps, Phases } from './phases';
import { loadableIn, type LoadingStore } from './use-load';

/** The store of a `query` or an `infiniteQuery`, spelt so that TanStack's types need not be installed. */
interface QueryStore<T> {
  readonly '~feature': { readonly '~shape': { state: { data: Loadable<T> } } };
  readonly send: { readonly loadRequested: () => unknown };
}

export interface LoadableViewProps<T, Input> extends PhaseProps {
  readonly store: Store<LoadableFeature<T, Input>> | QueryStore<T>;
  /** By default `null`, `undefined`, `''` and an array, Map or Set with no items are empty. */
  readonly isEmpty?: (value: Immutable<T>) => boolean;
  readonly children: (value: Immutable<T>) => ReactNode;
}

/**
 * Shows a `loadable` feature, and loads it on mount; or a `query`, which loads by itself.
 *
 *     <LoadableView store={store.scope('profile')}>{(profile) => <h1>{profile.name}</h1>}</LoadableView>
 */
export function LoadableView<T, Input>({
  store,
  isEmpty = holdsNothing,
  children,
  ...phases
}: LoadableViewProps<T, Input>): ReactElement {
  const loading = store as unknown as LoadingStore;
  const state = useView(loading, loadableIn) as Loadable<Immutable<T>>;
  const value = state.value as Immutable<T>;
  const hasContent = 'value' in state && !isEmpty(value);
  return (
    <Phases {...phases} store={loading} hasContent={hasContent}>
      {hasContent && children(value)}
    </Phases>
  );
}

function holdsNothing(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (value instanceof Map || value instanceof Set) return value.size === 0;
  return value == null || value === '';
}
