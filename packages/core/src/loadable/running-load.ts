import { nodeOf } from '../store/store';
import { LOAD } from './loading';

/**
 * The signal of the load that a ready feature's store is running. The state cannot tell: it still
 * says `loading` after a handle's `cancel()`, a `dispose()`, or a restore from storage.
 */
export function runningLoad(store: object): AbortSignal | undefined {
  const node = nodeOf(store);
  return [...(node.jobs?.get(LOAD) ?? [])].find((job) => job.origin.node === node)?.signal;
}
