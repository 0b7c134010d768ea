import { deepCopy, type Dependencies } from '@detent/core';
import { ASYNC_ITERATOR } from '@detent/core/internal';
import { controllableEndpoint } from '../mocks/controllable-endpoint';
import { controllableStream } from '../mocks/controllable-stream';
import {
  endpointName,
  intercept,
  type Interceptor,
  interceptResult,
  isStream,
  isThenable,
  type Place,
} from './intercept';

/** What a call is told, by the name of the control that tells it in a test. */
export interface Answer {
  readonly control: 'resolve' | 'reject' | 'emit' | 'fail' | 'end';
  readonly value?: unknown;
}

/** A call of a dependency that returned a promise or a stream. Its answer waits for the explorer. */
export interface HeldCall extends Place {
  readonly name: string;
  readonly isStream: boolean;
  /** Its request waits too, and does not reach the dependency at once. */
  readonly isDelayed: boolean;
  /** Counts the calls of this endpoint from 0. */
  readonly index: number;
  /** Stands for the subscription that made it, if one did. */
  readonly subscription: object | undefined;
  /** What the dependency itself said, once it has. */
  answer: Answer | undefined;
  /** Whether the answer may depend on a move of the explorer's, so that waiting for it is no use. */
  mayBeAsleep: boolean;
}

/** Decides what is held, by the names of endpoints. */
export interface HoldingPolicy {
  /** Whether to look for calls on the object at this place. */
  follows(name: string): boolean;
  /** Whether to hold the request. The endpoint must then be one that returns a promise. */
  delays(name: string): boolean;
  /** The endpoint has been called, and gave this kind of result. Whether to hold that. */
  holds(name: string, kind: 'promise' | 'stream' | 'value'): boolean;
}

/** A call of a controllable endpoint or stream. */
type Control = { readonly status: string } & Partial<
  Record<Answer['control'], (value: unknown) => Promise<void>>
>;

interface OpenCall {
  readonly control: Control;
  readonly interceptor: Interceptor;
  iterator?: AsyncIterator<unknown>;
}

/** An answer as it is now: a fake server may go on changing what it returned. */
function asItIs(value: unknown): unknown {
  try {
    return deepCopy(value);
  } catch {
    return value;
  }
}

/** The answer that makes a call fail. */
export const failureOf = (call: HeldCall): Answer => ({
  control: call.isStream ? 'fail' : 'reject',
  value: new Error(`${call.name} failed`),
});

/**
 * Holds back the answer of each call of a dependency, and perhaps the request. The caller gets the
 * very mocks that the printed test uses, so that both behave alike.
 */
export class HeldCalls {
  /** Every call so far. */
  readonly all: HeldCall[] = [];
  /** Whether the feature used its dependencies in a way that the held calls do not cover. */
  usedOtherwise = false;
  readonly #open = new Map<HeldCall, OpenCall>();
  readonly #unsent = new Map<HeldCall, () => unknown>();
  readonly #counts = new Map<string, number>();
  /** By subscription, and under this object for all the other callers. */
  readonly #standIns = new WeakMap<object, WeakMap<object, unknown>>();

  constructor(private readonly policy: HoldingPolicy) {}

  /** `passed` are the values that need no holding, such as the explorer's own clock. */
  wrap(deps: Dependencies, passed: readonly unknown[], subscription?: object): Dependencies {
    const interceptor: Interceptor = {
      onCall: (place, invoke) => this.#onCall(place, invoke, interceptor, subscription),
      onRead: () => void (this.usedOtherwise = true),
      follows: (place) => this.policy.follows(endpointName(place)),
    };
    const standIns = this.#standIns.get(subscription ?? this) ?? new WeakMap();
    this.#standIns.set(subscription ?? this, standIns);
    return {
      ...deps,
      get: (key) => {
        const value = deps.get(key);
        if (passed.includes(value)) return value;
        // Detent's own plumbing, such as the saver, which reaches the user's storage by itself.
        if (key.name.startsWith('~')) return (interceptor.onRead(), value);
        const standIn = standIns.get(value as object) ?? intercept(value, key.name, interceptor);
        if (standIn !== value) standIns.set(value as object, standIn);
        return standIn as typeof value;
      },
    };
  }

  /** The calls whose callers still wait, the oldest first. */
  waiting(): HeldCall[] {
    for (const [call, { control }] of this.#open) {
      if (control.status !== 'pending' && control.status !== 'open') this.#close(call);
    }
    return [...this.#open.keys()];
  }

  /** The requests that have yet to reach their dependency. An abort does not call one back. */
  unsent(): HeldCall[] {
    return [...this.#unsent.keys()];
  }

  /** Lets a request reach its dependency, unless it has. */
  deliver(call: HeldCall): void {
    const invoke = this.#unsent.get(call);
    this.#unsent.delete(call);
    if (invoke) this.#await(call, new Promise((resolve) => resolve(invoke())));
  }

  /** Gives a caller this answer, which need not be the dependency's. `onGive` sees it just before. */
  async give(call: HeldCall, answer: Answer, onGive?: (answer: Answer) => void): Promise<void> {
    const open = this.#open.get(call)!;
    this.deliver(call);
    onGive?.({ ...answer, value: asItIs(answer.value) });
    // To the back of the line, so that a stream with no end does not starve the rest.
    this.#open.delete(call);
    this.#open.set(call, open);
    if (answer.control === 'emit') this.#pull(call, open.iterator!);
    const { control, value } = answer;
    await open.control[control]!(
      control === 'resolve' ? interceptResult(value, call, open.interceptor) : value,
    );
  }

  closeAll(): void {
    for (const call of this.#open.keys()) this.#close(call);
  }

  #onCall(place: Place, invoke: () => unknown, interceptor: Interceptor, subscription?: object) {
    const name = endpointName(place);
    const hold = (isStream: boolean, isDelayed: boolean) => {
      const index = this.#counts.get(name) ?? 0;
      this.#counts.set(name, index + 1);
      const facts = { name, index, isStream, isDelayed, subscription };
      return this.#hold(
        { ...place, ...facts, answer: undefined, mayBeAsleep: isStream },
        interceptor,
      );
    };
    if (this.policy.delays(name)) {
      const { call, held } = hold(false, true);
      this.#unsent.set(call, invoke);
      return held;
    }

    const result = invoke();
    const chained = interceptResult(result, place, interceptor);
    const kind = chained === result ? kindOf(result) : 'value';
    if (!this.policy.holds(name, kind)) {
      this.usedOtherwise ||= !place.isChained;
      return chained;
    }
    const { call, open, held } = hold(kind === 'stream', false);
    if (isStream(result)) {
      open.iterator = result[ASYNC_ITERATOR]();
      this.#pull(call, open.iterator);
    } else {
      this.#await(call, result as PromiseLike<unknown>);
    }
    return held;
  }

  #hold(call: HeldCall, interceptor: Interceptor) {
    const mock = call.isStream ? controllableStream() : controllableEndpoint();
    const held = mock(...call.argumentLists.flat().filter((arg) => typeof arg !== 'function'));
    const open: OpenCall = { control: mock.calls[0]!, interceptor };
    this.all.push(call);
    this.#open.set(call, open);
    return { call, open, held };
  }

  #await(call: HeldCall, result: PromiseLike<unknown>): void {
    result.then(
      (value) => (call.answer = { control: 'resolve', value }),
      (value) => (call.answer = { control: 'reject', value }),
    );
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

function kindOf(result: unknown): 'promise' | 'stream' | 'value' {
  if (isStream(result)) return 'stream';
  return isThenable(result) ? 'promise' : 'value';
}
