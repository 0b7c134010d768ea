import type { Classes } from '@detent/codec';
import { builtInName, encode, type Json } from '@detent/codec/internal';
import { isObject } from '@detent/core/internal';
import type { Redactor } from '../redact/redactor';
import { findUnlistedErrors } from './unlisted-errors';

/** Encodes values for one log, and shows each to the log's redactor. */
export class LogEncoder {
  readonly #classes: Classes | undefined;
  readonly #redactor: Redactor | undefined;
  /** Blanks a named field at once, so that it may hold what cannot be stored. */
  readonly #replace: ((key: string, value: unknown) => unknown) | undefined;
  #unlisted = new Map<string, string>();

  constructor(classes?: Classes, redactor?: Redactor) {
    this.#classes = classes;
    this.#redactor = redactor;
    if (redactor) {
      this.#replace = (key, value) =>
        redactor.names.hasKey(key) ? redactor.blankValue(value) : value;
    }
  }

  get redacts(): boolean {
    return this.#redactor !== undefined;
  }

  /** `source` is the action type or the endpoint that the value came with, which may be redacted. */
  encode(value: unknown, root: string, source?: string): Json {
    const redactor = this.#redactor;
    const isSecret = source !== undefined && redactor?.names.covers(source);
    redactor?.learn(value, isSecret);
    const shown = isSecret ? redactor!.blankValue(value) : value;
    if (typeof shown === 'string') return shown;
    const json = encode(shown, { root, classes: this.#classes, replace: this.#replace });
    if (isObject(shown)) {
      findUnlistedErrors(shown, [root], this.#classes, this.#unlisted);
    }
    return json;
  }

  /** A signal or a callback among a call's arguments is stored as null. */
  encodeArguments(args: readonly unknown[]): Json[] {
    return args.map((argument) => {
      try {
        return this.encode(argument, 'argument');
      } catch {
        return null;
      }
    });
  }

  /** A client that was stored as a blank would not be followed, so its answers would go unseen. */
  wouldHideClient(value: unknown): boolean {
    if (!this.redacts || builtInName(value) !== 'Object') return false;
    try {
      encode(value, { classes: this.#classes });
      return false;
    } catch {
      return true;
    }
  }

  /** Learns the secrets in what the log leaves out. */
  passOver(value: unknown): void {
    this.#redactor?.learn(value);
  }

  /** The error classes met since it was last asked that are not in `classes`, each with the path of an instance. */
  takeUnlisted(): Map<string, string> | undefined {
    const found = this.#unlisted;
    if (!found.size) return undefined;
    this.#unlisted = new Map();
    return found;
  }
}
