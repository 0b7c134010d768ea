import { CallSite, failure } from '../failure';
import { DEFAULT_TIMEOUT, poll, type WaitOptions } from '../waiting/poll';

/** What a test can read of a controllable endpoint or stream. */
export interface Calls<Call> {
  /** Every call so far, the oldest first. */
  readonly calls: readonly Call[];
  /** The oldest call that this has not given yet. It waits for one if need be. */
  nextCall(options?: Pick<WaitOptions, 'timeout' | 'signal'>): Promise<Call>;
}

/** Makes a function that starts a call each time, and keeps them. */
export function logCalls<Call>(
  start: (args: unknown[]) => { call: Call; result: unknown },
): ((...args: unknown[]) => unknown) & Calls<Call> {
  const calls: Call[] = [];
  const listeners = new Set<() => void>();
  let taken = 0;

  function invoke(...args: unknown[]): unknown {
    const { call, result } = start(args);
    calls.push(call);
    for (const listener of listeners) listener();
    return result;
  }

  async function nextCall(options: WaitOptions = {}): Promise<Call> {
    const site = new CallSite(nextCall);
    let call: Call | undefined;
    const take = (): boolean => {
      if (!call && taken < calls.length) call = calls[taken++];
      return call !== undefined;
    };
    await poll(take, options, (succeed) => {
      const listener = () => take() && succeed();
      listeners.add(listener);
      return () => listeners.delete(listener);
    });
    if (call) return call;
    const message =
      `Waited ${options.timeout ?? DEFAULT_TIMEOUT} ms for call number ${taken + 1}, and it did not come. ` +
      'Check that the code under test was given this mock, and that no debounce on a test clock holds the call back.';
    throw failure('mock-not-called', message, site);
  }

  return Object.assign(invoke, { calls, nextCall });
}

export function alreadyOver(method: string, status: string): Error {
  const message = `Cannot ${method}: this call has already ${status}. For a later call, use \`await nextCall()\`.`;
  return Object.assign(new Error(message), { code: 'mock-call-over' });
}
