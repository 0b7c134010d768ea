import { deepCopy, type Dependencies } from '@detent/core';
import { controllableEndpoint } from '../mocks/controllable-endpoint';
import { controllableStream } from '../mocks/controllable-stream';
import { type EndpointPath, intercept, type Interceptor } from './intercept';

/** What a call is told, by the name of the control that tells it in a test. */
export interface Answer {
  readonly control: 'resolve' | 'reject' | 'emit' | 'fail' | 'end';
  readonly value?: unknown;
}

/** A call of a dependency that returned a promise or a stream. Its answer waits for the explorer. */
export interface HeldCall {
  readonly path: EndpointPath;
  readonly isStream: boolean;
  /** Counts the calls of this endpoint from 0. */
  readonly index: number;
  readonly args: readonly unknown[];
  /** What the dependency itself said, once it has. */
  answer: Answer | undefined;
  /** Whether the answer may depend on a move of the explorer's, so that waiting for it is no use. */
  mayBeAsleep: boolean;
}

/** A call of a controllable endpoint or stream. */
type Control = { readonly status: string } & Partial<
  Record<Answer['control'], (value: unknown) => Promise<void>>
>;

export const endpointName = ({ path }: Pick<HeldCall, 'path'>): string => path.join('.');

/** An answer as it is now: a fake server may go on changing what it returned. */
function asItIs(value: unknown): unknown {
  try {
    return deepCopy(value);
  } catch {
    return value;
  }
}

/**
 * Lets each call of a dependency run at once, and holds back its answer. The caller gets the very
 * mocks that the printed test uses, so that both behave alike.
 */
export class HeldCalls implements Interceptor {
  /** Every call so far. */
  readonly all: HeldCall[] = [];
  /** Whether the feature used its dependencies in a way that the held calls do not cover. */
  usedOtherwise = false;
  readonly #open = new Map<HeldCall, { control: Control; iterator?: AsyncIterator<unknown> }>();
  readonly #counts = new Map<string, number>();
  readonly #standIns = new WeakMap<object, unknown>();

  /** `passed` are the values that need no holding, such as the explorer's own clock. */
  wrap(deps: Dependencies, passed: readonly unknown[]): Dependencies {
    return {
      ...deps,
      get: (key) => {
        const value = deps.get(key);
        if (passed.includes(value)) return value;
        // Detent's own plumbing, such as the saver, which reaches the user's storage by itself.
        if (key.name.startsWith('~')) return (this.onRead(), value);
        const standIn = this.#standIns.get(value as object) ?? intercept(value, [key.name], this);
        if (standIn !== value) this.#standIns.set(value as object, standIn);
        return standIn as typeof value;
      },
    };
  }

  onRead(): void {
    this.usedOtherwise = true;
  }

  onCall(path: EndpointPath, args: unknown[], result: unknown): unknown {
    const isStream = Symbol.asyncIterator in Object(result) && !('getReader' in Object(result));
    if (!isStream && typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') {
      this.usedOtherwise = true;
      return result;
    }

    const name = endpointName({ path });
    const index = this.#counts.get(name) ?? 0;
    this.#counts.set(name, index + 1);
    const call: HeldCall = {
      path,
      isStream,
      index,
      args,
      answer: undefined,
      mayBeAsleep: isStream,
    };
    this.all.push(call);

    const mock = isStream ? controllableStream() : controllableEndpoint();
    const held = mock(...args.filter((arg) => typeof arg !== 'function'));
    const iterator = isStream
      ? (result as AsyncIterable<unknown>)[Symbol.asyncIterator]()
      : undefined;
    this.#open.set(call, { control: mock.calls[0]!, iterator });
    if (iterator) this.#pull(call, iterator);
    else {
      (result as PromiseLike<unknown>).then(
        (value) => (call.answer = { control: 'resolve', value }),
        (value) => (call.answer = { control: 'reject', value }),
      );
    }
    return held;
  }

  /** The calls whose callers still wait, the oldest first. */
  waiting(): HeldCall[] {
    for (const [call, { control }] of this.#open) {
      if (control.status !== 'pending' && control.status !== 'open') this.#close(call);
    }
    return [...this.#open.keys()];
  }

  /** Gives a caller this answer, which need not be the dependency's. `onGive` sees it just before. */
  async give(call: HeldCall, answer: Answer, onGive: (answer: Answer) => void): Promise<void> {
    const open = this.#open.get(call)!;
    onGive({ ...answer, value: asItIs(answer.value) });
    // To the back of the line, so that a stream with no end does not starve the rest.
    this.#open.delete(call);
    this.#open.set(call, open);
    if (answer.control === 'emit') this.#pull(call, open.iterator!);
    await open.control[answer.control]!(answer.value);
  }

  closeAll(): void {
    for (const call of this.#open.keys()) this.#close(call);
  }

  #pull(call: HeldCall, iterator: AsyncIterator<unknown>): void {
    call.answer = undefined;
    Promise.resolve(iterator.next()).then(
      ({ done, value }) => (call.answer = done ? { control: 'end' } : { control: 'emit', value }),
      (value) => (call.answer = { control: 'fail', value }),
    );
  }

  #close(call: HeldCall): void {
    // Nobody is listening any more, so there is nobody to hear of an error either.
    Promise.resolve(this.#open.get(call)?.iterator?.return?.()).catch(() => {});
    this.#open.delete(call);
  }
}
