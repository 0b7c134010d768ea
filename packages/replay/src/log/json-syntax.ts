import type { Json } from '@detent/codec/internal';
import { MAX_ENTRY_DEPTH } from './entry';
import { quote } from './log-error';

/** Why `JsonSyntax.read` stopped. `broken` is a line break inside a string or a word. */
export type Stop = 'more' | 'line-break' | 'complete' | 'broken' | 'too-deep' | 'invalid';

type Expected = 'a value' | 'a key in double quotes' | 'a colon' | 'a comma or a closing bracket';

const WORD = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const WORD_CHARACTERS = /[\w.+-]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these in a string.
const STRING_CHARACTERS = /[^"\\\x00-\x1f]*/y;

/**
 * Follows one JSON object through text that arrives in pieces. `JSON.parse` cannot say where an
 * object ends, nor tell text that stops early from text that is wrong.
 */
export class JsonSyntax {
  /** Where `read` stopped. */
  position = 0;
  /** What was wrong, after `invalid`. */
  problem = '';
  #closers: string[] = [];
  #expected: Expected = 'a value';
  #mayClose = false;
  #inString = false;
  #escaped = false;
  #word = '';

  read(text: string, from: number): Stop {
    for (this.position = from; this.position < text.length;) {
      const stop = this.#inString ? this.#readString(text) : this.#readToken(text);
      if (stop) return stop;
    }
    return 'more';
  }

  #readString(text: string): Stop | undefined {
    if (!this.#escaped) this.position = endOf(STRING_CHARACTERS, text, this.position);
    const character = text[this.position];
    if (character === undefined) return 'more';
    if (character === '\n' || character === '\r') return 'broken';
    if (this.#escaped) {
      if (!'"\\/bfnrtu'.includes(character)) {
        return this.#invalid('a backslash in a string must be written twice');
      }
      this.#escaped = false;
    } else if (character === '\\') this.#escaped = true;
    else if (character === '"') this.#inString = false;
    else return this.#invalid(`a string holds the control character ${quote(character)}`);
    this.position++;
  }

  #readToken(text: string): Stop | undefined {
    const character = text[this.position]!;
    if (this.#word || (this.#expected === 'a value' && /[\w-]/.test(character))) {
      return this.#readWord(text);
    }
    if (character === '\n' || character === '\r') return 'line-break';
    this.position++;
    if (character === ' ' || character === '\t') return;

    const expected = this.#expected;
    const closer = this.#closers.at(-1);
    if (character === closer && this.#mayClose) {
      this.#closers.pop();
      this.#afterValue();
      if (!this.#closers.length) return 'complete';
    } else if (expected === 'a value' && (character === '{' || character === '[')) {
      if (this.#closers.push(character === '{' ? '}' : ']') > MAX_ENTRY_DEPTH) return 'too-deep';
      this.#expect(character === '{' ? 'a key in double quotes' : 'a value', true);
    } else if (expected === 'a value' && character === '"') {
      this.#inString = true;
      this.#afterValue();
    } else if (expected === 'a key in double quotes' && character === '"') {
      this.#inString = true;
      this.#expect('a colon');
    } else if (expected === 'a colon' && character === ':') {
      this.#expect('a value');
    } else if (expected === 'a comma or a closing bracket' && character === ',') {
      this.#expect(closer === '}' ? 'a key in double quotes' : 'a value');
    } else {
      return this.#invalid(`expected ${expected}, but found ${quote(character)}`);
    }
  }

  #readWord(text: string): Stop | undefined {
    const start = this.position;
    this.position = endOf(WORD_CHARACTERS, text, start);
    this.#word += text.slice(start, this.position);
    const next = text[this.position];
    if (next === undefined) return 'more';
    if (!WORD.test(this.#word)) {
      if (next === '\n' || next === '\r') return 'broken';
      return this.#invalid(`${quote(this.#word)} is not a JSON value`);
    }
    this.#word = '';
    this.#afterValue();
  }

  #afterValue(): void {
    this.#expect('a comma or a closing bracket', true);
  }

  #expect(expected: Expected, mayClose = false): void {
    this.#expected = expected;
    this.#mayClose = mayClose;
  }

  #invalid(problem: string): Stop {
    this.problem = problem;
    return 'invalid';
  }
}

/** Parses JSON that was itself a string in an entry, and so has not met the limit on nesting. */
export function parseInnerJson(text: string): Json {
  const syntax = new JsonSyntax();
  let stop = syntax.read(text, 0);
  while (stop === 'line-break') stop = syntax.read(text, syntax.position + 1);
  if (stop === 'too-deep') {
    throw new Error(`it is nested deeper than the limit of ${MAX_ENTRY_DEPTH} levels`);
  }
  return JSON.parse(text) as Json;
}

function endOf(run: RegExp, text: string, from: number): number {
  run.lastIndex = from;
  run.test(text);
  return run.lastIndex;
}
