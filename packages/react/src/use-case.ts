import type { OneOf, Store } from '@detent/core';
import { nodeOf } from '@detent/core/store/store';
import { useMemo } from 'react';
import { storeFor, useNode } from './use-node';

type Current<Cases> = {
  [Name in keyof Cases]: { readonly case: Name; readonly store: Store<Cases[Name]> };
}[keyof Cases];

/**
 * The case that a `oneOf` is in, with that child's store, for a `switch` that misses none.
 *
 *     const screen = useCase(entry);
 *     if (screen.case === 'detail') return <DetailView store={screen.store} />;
 */
export function useCase<Cases>(store: Store<OneOf<Cases>>): Current<Cases> {
  const child = useNode(store, (node) =>
    storeFor(store, node.child((node.value as { case: string }).case)!),
  );
  return useMemo(() => ({ case: nodeOf(child).key, store: child }) as never, [child]);
}
