import { builtInName } from '@detent/codec/internal';
import { ASYNC_ITERATOR } from '@detent/core/internal';
import type { DependencyUse, EventLine } from '../log/entry';
import type { LogEncoder } from './log-encoder';
import { outcome, type Watcher } from './watch-dependency';

export interface EventOutput {
  readonly encoder: LogEncoder;
  readonly active: boolean;
  nextCallId(): number;
  /** Adds the time. */
  event(event: EventLine): void;
}

/** Whose effect it is. */
type Source = Pick<EventLine, 'cause' | 'subscription'>;

/** Logs what dependencies answered to the effects of one action or subscription, and when. */
export class EffectAnswers implements Watcher {
  readonly #output: EventOutput;
  readonly #source: Source;

  constructor(output: EventOutput, source: Source) {
    this.#output = output;
    this.#source = source;
  }

  get encoder(): LogEncoder {
    return this.#output.encoder;
  }

  get active(): boolean {
    return this.#output.active;
  }

  got(use: DependencyUse): void {
    if ('value' in use) this.#output.event({ event: 'get', ...this.#source, ...use });
  }

  call(path: string[], args: unknown[], call: () => unknown): unknown {
    const id = this.#output.nextCallId();
    const event: EventLine = { event: 'call', id, ...this.#source, call: path };
    if (this.encoder.redacts) this.encoder.passOver(args);
    else if (args.length) event.args = this.encoder.encodeArguments(args);
    // Wrapping a callback would change its identity, which unsubscribing often relies on.
    if (args.some((argument) => typeof argument === 'function')) {
      event.lost = `${path.join('.')}() was given a function, whose calls are not recorded.`;
    }

    let result: unknown;
    try {
      result = call();
    } catch (error) {
      this.#output.event({ ...outcome('threw', error, path, this.encoder), ...event });
      throw error;
    }
    const later: Answer = (name, key, value) =>
      this.#output.event({ event: name, id, ...outcome(key, value, path, this.encoder) });

    // Only a real promise: calling `then` on a lazy query would run it a second time.
    if (builtInName(result) === 'Promise') {
      this.#output.event({ ...event, async: 'promise' });
      (result as Promise<unknown>).then(
        (value) => later('resolved', 'value', value),
        (error: unknown) => later('rejected', 'threw', error),
      );
    } else if (isAsyncIterable(result)) {
      this.#output.event({ ...event, async: 'iterable' });
      return watchIterable(result, later);
    } else {
      this.#output.event({ ...event, ...outcome('value', result, path, this.encoder) });
    }
    return result;
  }
}

type Answer = (event: string, key: 'value' | 'threw', value: unknown) => void;

/** Not the platform's own, such as a ReadableStream, which a proxy could not stand in for. */
function isAsyncIterable(value: unknown): value is object {
  return /^(Object|AsyncGenerator)$/.test(builtInName(value)) && ASYNC_ITERATOR in Object(value);
}

/** For an iterable and for its iterator, which are often one object. */
function watchIterable(real: object, later: Answer): object {
  return new Proxy(Object.create(Object.getPrototypeOf(real)) as object, {
    has: (_, key) => key in real,
    get(_, key) {
      const member: unknown = Reflect.get(real, key);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]): unknown => {
        const result: unknown = Reflect.apply(member, real, args);
        if (key === ASYNC_ITERATOR) return watchIterable(result as object, later);
        if (key === 'next') {
          Promise.resolve(result as IteratorResult<unknown>).then(
            (step) => later(step?.done ? 'ended' : 'yielded', 'value', step?.value),
            (error: unknown) => later('rejected', 'threw', error),
          );
        }
        return result;
      };
    },
  });
}
