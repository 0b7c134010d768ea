import type { AnyFeature, Immutable, SharedStateOf, StateOf } from '@detent/core';
import type { ActionEntry, HeaderEntry } from '../log/entry';
import type { LogError, LogWarning } from '../log/log-error';
import type { Log } from '../log/parse-log';
import { Replayer, type ReplayOptions } from './replayer';

/** The states that a log's actions led through. */
export interface Timeline<F> {
  /** The state at the end of the log. */
  readonly state: Immutable<StateOf<F>>;
  /** The states, at the end, of the shared features that the store held through its `shared` option. */
  readonly shared: Immutable<SharedStateOf<F>>;
  /** How many actions the log has. */
  readonly length: number;
  /** The state after that many actions. `stateAt(0)` is the initial state. */
  readonly stateAt: (position: number) => Immutable<StateOf<F>>;
  /** One for each action whose handler threw when it was recorded, and threw again. */
  readonly failures: readonly LogError[];
  readonly warnings: readonly LogWarning[];
}

/**
 * Runs a log's actions through a feature's reducers, with no effect and no live dependency.
 * Throws an Error with a `code` and a `line` at the first action that leaves the recording.
 */
export function replay<F extends AnyFeature>(
  feature: F,
  log: Log,
  options: ReplayOptions = {},
): Timeline<F> {
  requireLog(log);
  const replayer = new Replayer(feature, options);
  const actions: ActionEntry[] = [];
  const failures: LogError[] = [];
  const checkpoints: Checkpoint[] = [];
  // The number of checkpoints and the distance between them grow alike.
  const spacing = Math.max(16, Math.ceil(Math.sqrt(log.entries.length)));
  let first: unknown;
  let nextCheckpoint = 0;

  for (const entry of log.entries) {
    if (entry.kind === 'header') {
      replayer.begin(entry);
      nextCheckpoint = actions.length;
    } else if (entry.kind === 'action') {
      if (actions.length === nextCheckpoint) {
        checkpoints.push({
          position: actions.length,
          header: replayer.header,
          state: replayer.state,
          shared: replayer.shared,
        });
        first ??= replayer.state;
        nextCheckpoint += spacing;
      }
      actions.push(entry);
      const { failure } = replayer.apply(entry);
      if (failure) failures.push(failure);
    }
  }

  const { state, shared = {} } = replayer;
  const cursor = new Replayer(feature, { ...options, verify: false });
  let cursorStart: Checkpoint | undefined;

  function stateAt(position: number): unknown {
    if (!Number.isInteger(position) || position < 0 || position > actions.length) {
      const message = `stateAt(${position}) is outside this timeline, which goes from 0 to ${actions.length}.`;
      throw Object.assign(new RangeError(message), { code: 'position-out-of-range' });
    }
    if (position === 0) return first ?? state;
    const start = checkpoints.findLast((checkpoint) => checkpoint.position < position)!;
    // Stepping forwards goes on from where the last call stopped.
    if (start !== cursorStart || position < cursor.position) {
      cursor.begin(start.header, start.state, start.shared);
      cursor.position = start.position;
      cursorStart = start;
    }
    while (cursor.position < position) cursor.apply(actions[cursor.position]!);
    return cursor.state;
  }

  return {
    state,
    shared: shared as unknown,
    length: actions.length,
    stateAt,
    failures,
    warnings: log.warnings,
  } as Timeline<F>;
}

/** The state before an action. A session's first action always has one. */
interface Checkpoint {
  readonly position: number;
  readonly header: HeaderEntry;
  readonly state: unknown;
  readonly shared: object | undefined;
}

export function requireLog(log: Log): void {
  if (Array.isArray(log?.entries)) return;
  const error = new TypeError('This takes a log that has been read: pass `parseLog(text)`.');
  throw Object.assign(error, { code: 'log-not-given' });
}
