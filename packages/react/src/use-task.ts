import type { Handle } from '@detent/core';
import { type DependencyList, useEffect } from 'react';

/**
 * Sends an action on mount, and cancels its effects on unmount. When `deps` change it does both.
 *
 *     useTask(() => store.send.appeared(), [store]);
 */
export function useTask(start: () => Handle | undefined, deps: DependencyList = []): void {
  useEffect(() => start()?.cancel, deps);
}
