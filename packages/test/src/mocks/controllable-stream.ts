import { ASYNC_ITERATOR } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { alreadyOver, type Calls, logCalls } from './call-log';
import { onAbort, signalAmong } from './signal-among';

type Source = (...args: never[]) => AsyncIterable<unknown> | (() => void) | void;

type FirstCallbackValue<Args> = Args extends [infer First, ...infer Rest]
  ? First extends (value: infer Value) => unknown
    ? Value
    : FirstCallbackValue<Rest>
  : unknown;

type ValueOf<F extends Source> =
  ReturnType<F> extends AsyncIterable<infer Value> ? Value : FirstCallbackValue<Parameters<F>>;

/** One subscription. Its methods resolve once the consumer has had its turn to react. */
interface StreamCall<Args, Value> {
  readonly args: Args;
  /** It is `closed` once the consumer has left. What the test sends from then on is ignored. */
  readonly status: 'open' | 'ended' | 'failed' | 'closed';
  emit(value: Value): Promise<void>;
  fail(error: unknown): Promise<void>;
  end(): Promise<void>;
}

/** A function that starts streams, whose values, failure and end are up to the test. */
export type ControllableStream<F extends Source> = F & Calls<StreamCall<Parameters<F>, ValueOf<F>>>;

/**
 * Makes a function that starts streams for the test to feed. It returns an async iterable. If it is
 * given callbacks (for a value, a failure and the end, in that order), it calls those instead, and
 * returns the function that unsubscribes.
 *
 * @example
 * const messages = controllableStream<(room: string) => AsyncIterable<string>>();
 * const call = await messages.nextCall();
 * await call.emit('hello');
 */
export function controllableStream<
  F extends Source = (...args: unknown[]) => AsyncIterable<unknown>,
>(): ControllableStream<F> {
  return logCalls(startCall) as unknown as ControllableStream<F>;
}

interface Consumer {
  /** What the caller is given. */
  readonly handle: unknown;
  readonly emit: (value: unknown) => void;
  readonly fail?: (error: unknown) => void;
  readonly end?: () => void;
  readonly drop?: () => void;
}

function startCall(args: unknown[]): { call: StreamCall<unknown[], unknown>; result: unknown } {
  const call = {
    args,
    status: 'open' as StreamCall<unknown, unknown>['status'],
    emit: (value: unknown) => deliver('emit', 'open', () => consumer.emit(value)),
    fail: (error: unknown) =>
      deliver('fail', 'failed', () => {
        if (!consumer.fail) throw noFailureCallback(error);
        consumer.fail(error);
      }),
    end: () => deliver('end', 'ended', () => consumer.end?.()),
  };

  const [emit, fail, end] = args.filter((arg) => typeof arg === 'function') as (() => void)[];
  const consumer: Consumer = emit ? { handle: close, emit, fail, end } : iterableConsumer(close);
  let stopListening = (): void => {};
  stopListening = onAbort(signalAmong(args), close);

  function close(): void {
    if (call.status === 'open') call.status = 'closed';
    stopListening();
    consumer.drop?.();
  }

  async function deliver(method: string, next: typeof call.status, act: () => void): Promise<void> {
    if (call.status === 'open') {
      call.status = next;
      if (next !== 'open') stopListening();
      act();
    } else if (call.status !== 'closed') throw alreadyOver(method, call.status);
    await nextTurn();
  }

  return { call, result: consumer.handle };
}

/** Keeps what it is given until it is read, so a slow consumer misses nothing. */
function iterableConsumer(close: () => void): Consumer {
  const values: unknown[] = [];
  const readers: (() => void)[] = [];
  let ending: { error?: unknown } | undefined;

  const wake = (): void => readers.splice(0).forEach((reader) => reader());
  const finish = (how: typeof ending): void => ((ending = how), wake());

  const handle: AsyncIterableIterator<unknown> = {
    [ASYNC_ITERATOR]: () => handle,
    async next() {
      while (values.length === 0 && !ending) await new Promise<void>((wake) => readers.push(wake));
      if (values.length > 0) return { done: false, value: values.shift() };
      const last = ending!;
      ending = {};
      if ('error' in last) throw last.error;
      return { done: true, value: undefined };
    },
    async return() {
      close();
      return { done: true, value: undefined };
    },
  };
  return {
    handle,
    emit: (value) => (values.push(value), wake()),
    fail: (error) => finish({ error }),
    end: () => finish({}),
    drop: () => ((values.length = 0), finish({})),
  };
}

function noFailureCallback(cause: unknown): Error {
  const message =
    'Cannot fail: the subscriber gave one callback only, so it has no way to hear of a failure. ' +
    'Pass a second callback for errors where the code subscribes.';
  return Object.assign(new Error(message, { cause }), { code: 'mock-no-failure-callback' });
}
