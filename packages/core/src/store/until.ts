import { schedule } from '../dependency/clock';
import { checks } from '../feature/checks';
import { Job, type Origin } from './job';
import type { Node } from './node';
import type { Runtime } from './runtime';
import { subscribe } from './subscribers';
import { Task } from './task';

export interface UntilOptions {
  /** In ms of real time. The default is 3,000; `Infinity` waits for ever. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export function until(
  runtime: Runtime,
  node: Node,
  predicate: (state: unknown) => unknown,
  { timeout = 3000, signal }: UntilOptions = {},
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const check = (failure?: 'until-timeout' | 'until-ended'): void => {
      try {
        const state = node.read();
        if (predicate(state)) resolve(state);
        else if (failure) reject(runtime.issue(failure, checks?.describeWait(predicate, state)));
        else return;
      } catch (error) {
        reject(error);
      }
      job.end();
    };
    const abort = (): void => {
      reject(signal!.reason);
      job.end();
    };

    const unsubscribe = subscribe(node, () => check());
    const callOff = schedule(timeout, () => check('until-timeout'));
    signal?.addEventListener('abort', abort);
    // As a job it ends with its node or its store, and leaves no timer behind.
    const job: Job = new Job({ node, task: new Task(runtime, node) } as Origin, undefined, () => {
      unsubscribe();
      callOff();
      signal?.removeEventListener('abort', abort);
      if (job.cancelled) check('until-ended');
    });
    check(node.alive && !runtime.closed ? undefined : 'until-ended');
  });
}
