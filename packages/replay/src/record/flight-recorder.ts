import type { Issue } from '@detent/core';
import { driverOf, type ToolHooks } from '@detent/core/internal';
import type { HeaderLine } from '../log/entry';
import { Redactor } from '../redact/redactor';
import { logText } from './line-text';
import type { Recorder } from './recorder';
import {
  type RecordedAction,
  type RecordedLine,
  type RecorderOptions,
  Recording,
  type Tape,
} from './recording';

/** The options of `flightRecorder`. */
export interface FlightRecorderOptions extends Omit<RecorderOptions, 'answers'> {
  /** It keeps at least this many of the newest actions, and at most a quarter more. The default is 1,000. */
  readonly keep?: number;
  /** Gets the log when the store reports an issue, and when a handler throws. */
  readonly onReport?: (log: string, error: unknown) => void;
}

/**
 * Keeps a store's newest actions, and the state before them, in bounded memory.
 *
 *     flightRecorder({ redact: ['password'], onReport: (log, error) => upload(log, error) })
 */
export function flightRecorder(options: FlightRecorderOptions = {}): Recorder {
  const { keep = 1000, onReport, classes, redact } = options;
  if (!Number.isInteger(keep) || keep < 1) {
    const message = `flightRecorder: \`keep\` must be a whole number above 0, not ${keep}.`;
    throw Object.assign(new RangeError(message), { code: 'invalid-keep' });
  }
  let newest: LoopTape | undefined;

  return {
    text: () => newest?.text() ?? '',
    attach(host): ToolHooks {
      const tape = (newest = new LoopTape(keep, Redactor.for(options)));
      const recording = new Recording(driverOf(host), { classes, redact }, tape);
      /** Issues that were reported while an action was reduced, so that the log lacks it as yet. */
      const waiting: unknown[] = [];
      let thrown: unknown;

      function handOver(): void {
        for (const error of waiting.splice(0)) onReport?.(tape.text(), error);
      }

      return {
        admit() {
          recording.admit();
          tape.makeRoom(recording);
          return true;
        },
        wrapDeps: (deps, effect) => recording.wrapDeps(deps, effect),
        onAction(event) {
          newest = tape;
          recording.onAction(event);
          if (waiting.length) handOver();
        },
        onThrow(event, error) {
          recording.onThrow(event, error);
          if (!waiting.includes(error)) waiting.push(error);
          thrown = error;
          handOver();
        },
        onIssue(issue: Issue) {
          const isRepeat = issue.code === 'reducer-threw' && (issue.cause ?? thrown) === thrown;
          if (isRepeat) return;
          waiting.push(issue);
          if (!recording.reducing) handOver();
        },
      };
    },
  };
}

interface Stretch {
  header(): HeaderLine;
  /** How many of the session's actions came before it. */
  readonly start: number;
  readonly actions: RecordedAction[];
}

/** Stretches of actions, each from a checkpoint. The oldest goes once the rest hold enough. */
class LoopTape implements Tape {
  readonly redactor: Redactor | undefined;
  readonly #keep: number;
  #stretches: Stretch[] = [];
  #length = 0;

  constructor(keep: number, redactor: Redactor | undefined) {
    this.redactor = redactor;
    this.#keep = keep;
  }

  begin(header: HeaderLine): void {
    this.#stretches = [{ header: () => header, start: 0, actions: [] }];
    this.#length = 0;
  }

  makeRoom(recording: Recording): void {
    if (this.#stretches.at(-1)!.actions.length < this.#keep / 4) return;
    this.#stretches.push({ header: recording.checkpoint(), start: this.#length, actions: [] });
  }

  write(action: RecordedAction): void {
    this.#stretches.at(-1)!.actions.push(action);
    this.#length++;
    const second = this.#stretches[1];
    if (second && this.#length - second.start >= this.#keep) this.#stretches.shift();
  }

  held(): RecordedLine[] {
    return this.#stretches.flatMap(({ header, actions }) => [header(), ...actions]);
  }

  text(): string {
    const { header, start } = this.#stretches[0]!;
    const { state, ...rest } = header();
    const actions = this.#stretches
      .flatMap((stretch) => stretch.actions)
      .map((action) =>
        action.cause ? { ...action, cause: Math.max(0, action.cause - start) } : action,
      );
    return logText([{ ...rest, skipped: start || undefined, state }, ...actions], this.redactor);
  }
}
