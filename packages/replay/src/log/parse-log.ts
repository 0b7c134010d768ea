import { textStream, type TextStream } from '@detent/codec/internal';
import { isDevToolsExport, readDevToolsExport } from './devtools-export';
import type { LogEntry } from './entry';
import { logError, type LogWarning, quote, unlistedAdvice } from './log-error';
import { ObjectSplitter } from './object-splitter';
import { kindOf, readEntry } from './read-entry';

/** An action log that has been read. Give it to `replay`. */
export interface Log {
  readonly entries: readonly LogEntry[];
  /** What was passed over, such as a last line that is cut off. */
  readonly warnings: readonly LogWarning[];
}

/**
 * Reads an action log, or an export of Redux DevTools. Bytes may be UTF-8 or UTF-16.
 * Throws an Error with a `code` and a `line` if the log is damaged.
 */
export function parseLog(input: string | Uint8Array | ArrayBuffer): Log {
  const entries: LogEntry[] = [];
  const warnings: LogWarning[] = [];
  const parser = logParser({
    entry: (entry) => entries.push(entry),
    warning: (warning) => warnings.push(warning),
  });
  parser.push(typeof input === 'string' ? input : toBytes(input));
  parser.end();
  return { entries, warnings };
}

function toBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof input?.byteLength !== 'number') {
    const error = new TypeError('parseLog takes the text or the bytes of a log.');
    throw Object.assign(error, { code: 'log-not-given' });
  }
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  if (!isGzip(bytes)) return bytes;
  throw logError('log-compressed', 1, 'the log is compressed with gzip. Decompress it first.');
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

export interface ParserOutput {
  entry(entry: LogEntry): void;
  warning(warning: LogWarning): void;
}

export interface LogParser {
  push(piece: string | Uint8Array): void;
  end(): void;
}

/** Small enough that input past a limit is refused before much of it has been decoded. */
const PIECE = 64 * 1024;
const MAX_UNKNOWN_KEYS = 10;

/** Reads a log as it arrives, and holds no more of it than one entry. */
export function logParser(output: ParserOutput): LogParser {
  const bytes: TextStream = textStream();
  const unknownKeys = new Set<string>();
  const unlisted = new Set<string>();
  let isRedacted = false;

  function warn(code: LogWarning['code'], line: number, problem: string): void {
    output.warning({ code, line, message: `Line ${line}: ${problem}` });
  }

  function onUnknownKey(key: string, kind: LogEntry['kind'], line: number): void {
    if (unknownKeys.has(key) || unknownKeys.size === MAX_UNKNOWN_KEYS) return;
    unknownKeys.add(key);
    const advice = kind === 'action' ? ' Its data belongs under "payload".' : '';
    warn('log-unknown-key', line, `the ${kind}'s key ${quote(key)} is ignored.${advice}`);
  }

  /** Without checksums, nothing else would say that a replay may take another way. */
  function warnOfClasses(entry: LogEntry): void {
    if (entry.kind === 'header') isRedacted = !!entry.redacted;
    if (!isRedacted || entry.kind === 'event' || unlisted.size >= MAX_UNKNOWN_KEYS) return;
    const names = entry.unlisted?.filter((name) => !unlisted.has(name)) ?? [];
    for (const name of names) unlisted.add(name);
    if (names.length) warn('log-unlisted-class', entry.line, unlistedAdvice(names));
  }

  const splitter = new ObjectSplitter({
    object(object, line) {
      const exported = !kindOf(object) && isDevToolsExport(object);
      for (const each of exported ? readDevToolsExport(object, line) : [object]) {
        const entry = readEntry(each, line, onUnknownKey);
        warnOfClasses(entry);
        output.entry(entry);
      }
    },
    cutOff: (line) =>
      warn('log-cut-off', line, 'the log is cut off here. What came before is used.'),
  });

  return {
    push(piece) {
      for (let at = 0; at < piece.length; at += PIECE) {
        const end = at + PIECE;
        splitter.push(
          typeof piece === 'string' ? piece.slice(at, end) : bytes.push(piece.subarray(at, end)),
        );
      }
    },
    end() {
      const rest = bytes.end();
      const inMidCharacter = rest.endsWith('\uFFFD');
      splitter.push(inMidCharacter ? rest.slice(0, -1) : rest);
      splitter.end(inMidCharacter);
    },
  };
}
