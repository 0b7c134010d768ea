import type { Node } from '@detent/core/store/node';
import { runtimeOf } from '@detent/core/store/runtime';
import { nodeOf, storeAt } from '@detent/core/store/store';
import { useSyncExternalStore } from 'react';
import { serverNode, twin } from './server-tree';

/** What the hooks need of a store, whatever its feature. */
export interface AnyStore {
  readonly subscribe: (listener: () => void) => () => void;
}

/** Subscribes to a store. `read` must give the same value until there is reason to render. */
export function useNode<T>(store: AnyStore, read: (node: Node) => T): T {
  const node = nodeOf(store);
  return useSyncExternalStore(
    store.subscribe,
    () => read(node),
    () => read(serverNode(runtimeOf(store), node)),
  );
}

/** The store for a node. During hydration it is the live one, unless only the server had that child. */
export function storeFor(relative: AnyStore, node: Node): AnyStore {
  const runtime = runtimeOf(relative);
  return storeAt(runtime, (node.changes !== runtime.changes && twin(runtime.root, node)) || node);
}
