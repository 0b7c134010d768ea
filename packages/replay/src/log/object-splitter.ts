import type { Json } from '@detent/codec/internal';
import { MAX_ENTRY_DEPTH, MAX_ENTRY_LENGTH } from './entry';
import { JsonSyntax } from './json-syntax';
import { logError, type LogError, quote } from './log-error';

/** A line this short cannot nest too deep, so it may go straight to `JSON.parse`. */
const SHORT_LINE = MAX_ENTRY_DEPTH;

/** A string that grows by many short pieces takes many times its length in memory. */
const PIECES_TO_JOIN = 1024;

export type JsonObject = { [key: string]: Json };

export interface SplitterOutput {
  object(object: JsonObject, line: number): void;
  cutOff(line: number): void;
}

/** An object that has begun and not yet ended. */
interface OpenObject {
  syntax: JsonSyntax;
  text: string;
  /** What has been read since `text`. */
  pieces: string[];
  length: number;
  line: number;
  indent: number;
  /** Its first line is a lone `{`, so it is meant to span lines. */
  pretty: boolean;
  lastLine: number;
  /** A later line looked like the start of the next entry. */
  overrun: boolean;
  /** A string or a word stopped at a line break, so only a cut can explain it. */
  broken: boolean;
}

/** Finds the JSON objects in a stream of text: one a line, pretty-printed, or in an array. */
export class ObjectSplitter {
  readonly #output: SplitterOutput;
  #held = '';
  #line = 1;
  #indent = 0;
  #atLineStart = true;
  #afterReturn = false;
  #inArray = false;
  #open: OpenObject | undefined;

  constructor(output: SplitterOutput) {
    this.#output = output;
  }

  push(piece: string): void {
    const text = this.#held + piece;
    // The start of a line waits for its end, so that what a line is can be told by looking ahead.
    const lastLine = text.lastIndexOf('\n') + 1;
    const ready = text.length - lastLine < SHORT_LINE ? lastLine : text.length;
    this.#held = text.slice(ready);
    this.#read(text.slice(0, ready));
  }

  end(inMidCharacter: boolean): void {
    this.#read(this.#held);
    const open = this.#open;
    if (open) {
      const onlyTheEnd = open.lastLine === open.line || (open.pretty && !open.overrun);
      if (!onlyTheEnd) throw incomplete(open);
      this.#output.cutOff(open.line);
    } else if (this.#inArray || inMidCharacter) {
      this.#output.cutOff(this.#line);
    }
  }

  #read(text: string): void {
    for (let at = 0; at < text.length;) {
      const character = text[at]!;
      const insideToken = this.#open && !this.#open.broken && !this.#atLineStart;
      if (character === '\n' || character === '\r') {
        if (insideToken) this.#readOpen(this.#open!, text, at);
        if (character === '\r' || !this.#afterReturn) this.#line++;
        this.#atLineStart = true;
        this.#indent = 0;
        at++;
      } else if (!insideToken && (character === ' ' || character === '\t')) {
        if (this.#atLineStart) this.#indent++;
        at++;
      } else {
        at = this.#open ? this.#resume(this.#open, text, at) : this.#readBetween(text, at);
      }
      this.#afterReturn = character === '\r';
    }
  }

  #readBetween(text: string, at: number): number {
    const character = text[at]!;
    // Files that were joined keep their byte-order marks.
    if (character === '\uFEFF') return at + 1;
    const atLineStart = this.#atLineStart;
    this.#atLineStart = false;
    if (character === '{') {
      return (atLineStart && this.#readWholeLine(text, at)) || this.#begin(text, at);
    }
    if (character === (this.#inArray ? ']' : '[')) this.#inArray = !this.#inArray;
    else if (character !== ',') throw notAnEntry(this.#line, text.slice(at, at + 40));
    return at + 1;
  }

  /** The usual case, several times quicker than following the syntax. */
  #readWholeLine(text: string, at: number): number | false {
    let end = text.indexOf('\n', at);
    if (end < 0 || end - at > SHORT_LINE) return false;
    if (text[end - 1] === '\r') end--;
    if (text[end - 1] === ',') end--;
    if (text[end - 1] !== '}') return false;
    let object: JsonObject;
    try {
      object = JSON.parse(text.slice(at, end)) as JsonObject;
    } catch {
      return false;
    }
    this.#output.object(object, this.#line);
    return end;
  }

  #begin(text: string, at: number): number {
    this.#open = {
      syntax: new JsonSyntax(),
      text: '',
      pieces: [],
      length: 0,
      line: this.#line,
      indent: this.#indent,
      pretty: /^\{[ \t]*[\r\n]/.test(text.slice(at, at + 16)),
      lastLine: this.#line,
      overrun: false,
      broken: false,
    };
    return this.#readOpen(this.#open, text, at);
  }

  #resume(open: OpenObject, text: string, at: number): number {
    if (this.#atLineStart) {
      // A process died in mid-line, and the next one appended its own session.
      if (!this.#indent && open.lastLine === open.line && text.startsWith('{"detent":', at)) {
        this.#open = undefined;
        this.#output.cutOff(open.line);
        return at;
      }
      if (open.broken) throw incomplete(open, open.overrun ? open.line : open.lastLine);
      open.overrun ||= text[at] === '{' && this.#indent <= open.indent;
      open.lastLine = this.#line;
      this.#atLineStart = false;
    }
    return this.#readOpen(open, text, at);
  }

  #readOpen(open: OpenObject, text: string, at: number): number {
    const stop = open.syntax.read(text, at);
    const end = open.syntax.position;
    open.length += end - at;
    if (open.pieces.push(text.slice(at, end)) === PIECES_TO_JOIN) {
      open.text += open.pieces.splice(0).join('');
    }
    if (open.length > MAX_ENTRY_LENGTH) throw tooLong(open.line);
    if (stop === 'too-deep') throw tooDeep(open.line);
    if (stop === 'invalid') {
      if (open.overrun || (!open.pretty && open.lastLine > open.line)) throw incomplete(open);
      throw damaged(this.#line, `${open.syntax.problem}.`);
    }
    open.broken = stop === 'broken';
    if (stop === 'complete') {
      this.#open = undefined;
      this.#output.object(parse(open), open.line);
    }
    return end;
  }
}

function parse({ text, pieces, line }: OpenObject): JsonObject {
  try {
    return JSON.parse(text + pieces.join('')) as JsonObject;
  } catch {
    // The one mistake that JsonSyntax lets through.
    throw damaged(line, 'a \\u in a string needs four hexadecimal digits.');
  }
}

function damaged(line: number, problem: string): LogError {
  return logError('log-damaged', line, `this is not valid JSON: ${problem} Mend or delete it.`);
}

function incomplete(open: OpenObject, line = open.line): LogError {
  return damaged(line, 'the entry stops short, and the log goes on after it.');
}

function notAnEntry(line: number, start: string): LogError {
  if (start.slice(0, 2).includes('\0') || start.startsWith('\uFFFD')) {
    const advice =
      'The file may mix encodings, or be UTF-16 that was read as UTF-8 and not as bytes.';
    return logError('log-damaged', line, `found ${quote(start[0]!)}, which is not text. ${advice}`);
  }
  const found = quote(start.split(/[\r\n]/)[0]!);
  const problem = `expected an action such as {"type":"saved"}, but found ${found}.`;
  return logError('log-damaged', line, problem);
}

function tooLong(line: number): LogError {
  const limit = `${MAX_ENTRY_LENGTH / 1024 / 1024} MiB`;
  return logError('log-entry-too-long', line, `the entry is longer than the limit of ${limit}.`);
}

function tooDeep(line: number): LogError {
  const problem = `the entry is nested deeper than the limit of ${MAX_ENTRY_DEPTH} levels.`;
  return logError('log-entry-too-deep', line, problem);
}
