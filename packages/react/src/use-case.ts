import type { OneOf, Store } from '@detent/core';
import { type AnyStore, viewOf } from '@detent/core/internal';
import { useMemo } from 'react';
import { useView } from './use-view';

type Current<Cases> = {
  [Name in keyof Cases]: { readonly case: Name; readonly store: Store<Cases[Name]> };
}[keyof Cases];

/**
 * The case that a `oneOf` is in, with that child's store, for a `switch` that misses none.
 *
 *     const screen = useCase(entry);
 *     if (screen.case === 'detail') return <DetailView store={screen.store} />;
 */
export function useCase<Cases>(
  store: AnyStore & { readonly '~feature': Pick<OneOf<Cases>, '~cases'> },
): Current<Cases> {
  const child = useView(store, (view) => view.children()[0]!.store);
  return useMemo(() => ({ case: viewOf(child).key, store: child }) as never, [child]);
}
