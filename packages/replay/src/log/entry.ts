import type { Json } from '@detent/codec/internal';
import type { LogWarning } from './log-error';

/** The newest version of the log format. docs/log-format.md describes it. */
export const FORMAT_VERSION = 1;

/** The most characters in one entry. */
export const MAX_ENTRY_LENGTH = 32 * 1024 * 1024;

/** How deep an entry's JSON may nest. The deepest value that can be encoded needs less. */
export const MAX_ENTRY_DEPTH = 4096;

/** Starts a session: one store, from its initial state or from a checkpoint. */
export interface HeaderLine {
  detent: number;
  feature?: string;
  started?: string;
  classes?: string[];
  redacted?: string[];
  skipped?: number;
  answers?: boolean;
  lost?: string;
  unlisted?: string[];
  state?: Json;
  shared?: Json;
}

/** One use of a dependency: its name and then the property names, under `call` or `get`. */
export interface DependencyUse {
  call?: string[];
  get?: string[];
  args?: Json[];
  value?: Json;
  threw?: Json;
  lost?: string;
}

export interface ActionLine {
  type: string;
  ids?: (string | number)[];
  payload?: Json;
  at?: number;
  cause?: number;
  /** A subscription sent it, and `cause` is the action after which that started. */
  subscription?: boolean;
  reads?: DependencyUse[];
  threw?: { name: string; message?: string };
  lost?: string;
  /** The error classes in this line that the recorder was not given. */
  unlisted?: string[];
  check?: string;
}

/** Something that happened beside the actions. Replay passes over these. */
export interface EventLine extends DependencyUse {
  event: string;
  id?: number;
  at?: number;
  cause?: number;
  subscription?: boolean;
  async?: 'promise' | 'iterable';
  code?: string;
  message?: string;
}

export type HeaderEntry = HeaderLine & { kind: 'header'; line: number };
export type ActionEntry = ActionLine & { kind: 'action'; line: number };
export type EventEntry = EventLine & { kind: 'event'; line: number };

/** One entry of a log, with the line on which it starts. Its values are still encoded. */
export type LogEntry = HeaderEntry | ActionEntry | EventEntry;

/** The text of an entry, as one line without its line break. */
export function entryText(entry: LogEntry): string {
  return JSON.stringify({ ...entry, kind: undefined, line: undefined });
}

/** Hands over a log's entries in order, until `visit` says to stop. */
export type LogSource = (visit: (entry: LogEntry) => 'stop' | void) => Promise<LogWarning[]>;
