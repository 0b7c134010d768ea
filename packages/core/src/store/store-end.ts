import { Job } from './job';
import type { Node } from './node';
import type { Runtime } from './runtime';
import { Task } from './task';

/**
 * Calls back once: when the store is disposed, the node has gone or the signal aborts, which may be
 * at once, or else when the function that it returns is called.
 */
export function onEnd(
  runtime: Runtime,
  node: Node,
  signal: AbortSignal | undefined,
  callback: () => void,
): () => void {
  const end = (): void => job.end();
  // A job is what the store cancels when a node ends.
  const job = new Job({ node, task: new Task(runtime, node) }, undefined, () => {
    signal?.removeEventListener('abort', end);
    callback();
  });
  signal?.addEventListener('abort', end);
  if (signal?.aborted || runtime.closed || !node.alive) end();
  return end;
}
