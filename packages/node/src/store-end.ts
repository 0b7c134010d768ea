import { Job, type Origin } from '@detent/core/store/job';
import { runtimeOf } from '@detent/core/store/runtime';
import { nodeOf } from '@detent/core/store/store';
import { Task } from '@detent/core/store/task';

/**
 * Calls back once: when the store is disposed, its child has gone or the signal aborts, which may
 * be at once, or else when the function that it returns is called.
 */
export function onStoreEnd(
  store: object,
  signal: AbortSignal | undefined,
  callback: () => void,
): () => void {
  const [runtime, node] = [runtimeOf(store), nodeOf(store)];
  const end = (): void => job.end();
  // A job is what the store cancels when a node ends.
  const job = new Job({ node, task: new Task(runtime, node) } as Origin, undefined, () => {
    signal?.removeEventListener('abort', end);
    callback();
  });
  signal?.addEventListener('abort', end);
  if (signal?.aborted || runtime.closed || !node.alive) end();
  return end;
}
