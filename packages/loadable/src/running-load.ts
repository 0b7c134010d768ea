import { viewOf } from '@detent/core/internal';
import { LOAD } from './loading';

/**
 * The signal of the load that a ready feature's store is running. The state cannot tell: it still
 * says `loading` after a handle's `cancel()`, a `dispose()`, or a restore from storage.
 */
export function runningLoad(store: object): AbortSignal | undefined {
  return viewOf(store).signalOf(LOAD);
}
