import type { Store } from '@detent/core';
import type { Id } from '@detent/core/effect/action';
import type { CheckedPath, ChildAt } from '@detent/core/feature/typing/scope';
import type { Node } from '@detent/core/store/node';
import { runtimeOf } from '@detent/core/store/runtime';
import { nodeOf, type Scoped, storeAt } from '@detent/core/store/store';
import { type AnyStore, storeFor, useNode } from './use-node';

/**
 * A child's store, or `null` while the child is not there. The component renders again only when
 * the child comes, goes or is replaced.
 *
 *     const editor = useScope(store, 'destination', 'edit');
 */
export function useScope<F, const Path extends Id[]>(
  store: Store<F>,
  ...path: CheckedPath<F, Path>
): Scoped<ChildAt<F, Path>> {
  return useNode(store, (node) => {
    const child = nodeAt(store, node, path as Id[]);
    return child && storeFor(store, child);
  }) as Scoped<ChildAt<F, Path>>;
}

export function nodeAt(store: AnyStore, from: Node, path: readonly Id[]): Node | null {
  const { scope } = storeAt<never>(runtimeOf(store), from);
  const child = (scope as (...path: Id[]) => object | null)(...path);
  return child && nodeOf(child);
}
