import type { Action } from '@detent/core';
import { deliver } from '@detent/core/store/delivery';
import type { Node } from '@detent/core/store/node';
import type { Runtime } from '@detent/core/store/runtime';
import { Task } from '@detent/core/store/task';

/**
 * Dispatches, and resolves when the action's effects have ended. Unlike `finished` it does not
 * wait for saves, which may be sitting out a debounce and are written whatever happens.
 */
export function dispatchAndWait(runtime: Runtime, node: Node, action: Action): Promise<void> {
  let resolve!: () => void;
  const ended = new Promise<void>((done) => (resolve = done));
  const task = new Task(runtime, node);
  // A turn later, when the queue is empty and whatever was sent has started its own effects.
  const check = (): void => queueMicrotask(() => task.jobs?.size || resolve());
  const release = task.release.bind(task);
  task.release = () => (release(), check());
  deliver(runtime, { node, action, task, external: true });
  check();
  return ended;
}
