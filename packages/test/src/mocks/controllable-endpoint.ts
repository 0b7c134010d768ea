import { abortReason } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { alreadyOver, type Calls, logCalls } from './call-log';
import { onAbort, signalAmong } from './signal-among';

type Endpoint = (...args: never[]) => PromiseLike<unknown>;

/** One call. Its methods resolve once the caller has had its turn to react. */
interface EndpointCall<Args, Value> {
  readonly args: Args;
  /** A call whose signal aborts is `aborted`: it rejects, and a later answer is ignored. */
  readonly status: 'pending' | 'resolved' | 'rejected' | 'aborted';
  resolve(value: Value): Promise<void>;
  reject(error: unknown): Promise<void>;
}

/** An async function whose calls wait until the test answers them. */
export type ControllableEndpoint<F extends Endpoint> = F &
  Calls<EndpointCall<Parameters<F>, Awaited<ReturnType<F>>>>;

/**
 * Makes an async function whose calls wait until the test answers them, in any order.
 *
 * @example
 * const find = controllableEndpoint<(query: string) => Promise<string[]>>();
 * const call = await find.nextCall();
 * await call.resolve(['apple']);
 */
export function controllableEndpoint<
  F extends Endpoint = (...args: unknown[]) => Promise<unknown>,
>(): ControllableEndpoint<F> {
  return logCalls(startCall) as unknown as ControllableEndpoint<F>;
}

function startCall(args: unknown[]): { call: EndpointCall<unknown[], unknown>; result: unknown } {
  let settle!: Record<'resolved' | 'rejected', (value: unknown) => void>;
  const result = new Promise((resolved, rejected) => (settle = { resolved, rejected }));
  const call = {
    args,
    status: 'pending' as EndpointCall<unknown, unknown>['status'],
    resolve: (value: unknown) => answer('resolve', 'resolved', value),
    reject: (error: unknown) => answer('reject', 'rejected', error),
  };

  const signal = signalAmong(args);
  const stopListening = onAbort(signal, () => {
    call.status = 'aborted';
    settle.rejected(abortReason(signal!));
  });

  async function answer(
    method: string,
    status: keyof typeof settle,
    value: unknown,
  ): Promise<void> {
    if (call.status === 'pending') {
      call.status = status;
      stopListening();
      settle[status](value);
    } else if (call.status !== 'aborted') throw alreadyOver(method, call.status);
    await nextTurn();
  }

  return { call, result };
}
