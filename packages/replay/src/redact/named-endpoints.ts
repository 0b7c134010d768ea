import { builtInName } from '@detent/codec/internal';
import type { Dependencies } from '@detent/core';
import type { KeyRecord } from '@detent/core/internal';
import { EffectAnswers, type EventOutput } from '../record/effect-answers';
import type { LogEncoder } from '../record/log-encoder';
import { watchDependency } from '../record/watch-dependency';
import type { Redactor } from './redactor';

/**
 * Learns what named endpoints answer, whoever calls them and whether or not the log keeps answers,
 * since an effect usually sends its answer on in an action.
 */
export class NamedEndpoints extends EffectAnswers {
  readonly #redactor: Redactor;
  readonly #wrapped = new WeakMap<Dependencies, Dependencies>();

  constructor(redactor: Redactor, encoder: LogEncoder) {
    // Encoding an answer is what learns its secrets, so the events themselves are not needed.
    const nowhere: EventOutput = { encoder, active: true, nextCallId: () => 0, event() {} };
    super(nowhere, {});
    this.#redactor = redactor;
  }

  wrap(real: Dependencies): Dependencies {
    const get = (key: KeyRecord): unknown => {
      const value: unknown = real.get(key);
      const isNamed = this.#redactor.names.reachInto(key.name, value);
      return isNamed ? watchDependency(key.name, value, this) : value;
    };
    if (!this.#wrapped.has(real)) this.#wrapped.set(real, { ...real, get } as Dependencies);
    return this.#wrapped.get(real)!;
  }

  override call(path: string[], args: unknown[], call: () => unknown): unknown {
    if (!this.#redactor.names.covers(path.join('.'))) return super.call(path, args, call);
    // An error often quotes the request, and whoever catches it may send on any part of that.
    const learnRequest = (): void => this.#redactor.learn(args, true);
    try {
      const result = super.call(path, args, call);
      if (builtInName(result) === 'Promise') (result as Promise<unknown>).catch(learnRequest);
      return result;
    } catch (error) {
      learnRequest();
      throw error;
    }
  }
}
