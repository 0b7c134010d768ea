import type { Classes } from '@detent/codec';
import { builtInName, encode, type Json } from '@detent/codec/internal';
import { isPlainObject } from '@detent/core/internal';

export const REDACTED = '[redacted]';

/** Encodes values for one log, and blanks what is to be redacted. */
export class LogEncoder {
  readonly #classes: Classes | undefined;
  readonly #redacted: ReadonlySet<string>;
  readonly #replace: ((key: string, value: unknown) => unknown) | undefined;

  constructor(classes?: Classes, redact: readonly string[] = []) {
    this.#classes = classes;
    this.#redacted = new Set(redact);
    if (redact.length) {
      this.#replace = (key, value) => (this.#redacted.has(key) ? blank(value) : value);
    }
  }

  get redacts(): boolean {
    return this.#redacted.size > 0;
  }

  /** `source` is the action type or the endpoint that the value came with, which may be redacted. */
  encode(value: unknown, root: string, source?: string): Json {
    const shown = source !== undefined && this.#covers(source) ? blank(value) : value;
    if (typeof shown === 'string') return shown;
    return encode(shown, { root, classes: this.#classes, replace: this.#replace });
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

  /** `login.typed` covers `app.login.typed`, and `Auth` covers `Auth.token`. */
  #covers(source: string): boolean {
    return this.redacts && [...this.#redacted].some((name) => `.${source}.`.includes(`.${name}.`));
  }
}

/** An empty value of the same type, so that most reducers still run. Even keys can be secrets. */
function blank(value: unknown): unknown {
  if (value === undefined || value === null) return value;
  if (typeof value === 'number') return 0;
  if (typeof value === 'bigint') return 0n;
  if (typeof value === 'boolean') return false;
  if (Array.isArray(value)) return [];
  if (isPlainObject(value)) return {};
  const type = builtInName(value);
  if (type === 'Date') return new Date(0);
  if (type === 'Map') return new Map();
  return type === 'Set' ? new Set() : REDACTED;
}
