import { schedule } from '../dependency/clock';
import { checks } from '../feature/checks';
import { abortReason } from '../platform/abort';
import type { Node } from './node';
import type { Runtime } from './runtime';
import { onEnd } from './store-end';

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
    let isSettled = false;
    /** Without a `failure`, a state that will not do leaves it waiting. */
    function check(failure?: 'until-timeout' | 'until-ended'): void {
      try {
        const state = node.read();
        if (predicate(state)) resolve(state);
        else if (failure) reject(runtime.issue(failure, checks?.describeWait(predicate, state)));
        else return;
      } catch (error) {
        reject(error);
      }
      isSettled = true;
    }
    function checkAndTidy(failure?: 'until-timeout'): void {
      if (!isSettled) check(failure);
      if (isSettled) stop();
    }

    const unsubscribe = node.subscribe(() => checkAndTidy());
    const callOff = schedule(timeout, () => checkAndTidy('until-timeout'));
    const stop = onEnd(runtime, node, signal, () => {
      unsubscribe();
      callOff();
      if (signal?.aborted) reject(abortReason(signal));
      else if (!isSettled) check('until-ended');
      isSettled = true;
    });
    checkAndTidy();
  });
}
