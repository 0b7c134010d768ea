import type { AnyFeature, Immutable, StateOf } from '@detent/core';
import { Checksum, checksumText } from './checksum';
import { entryText, type ActionEntry, type HeaderEntry } from './log/entry';
import { type Check, failedCheck } from './check';
import { describeThrown, type LogError } from './log/log-error';
import type { Log } from './log/parse-log';
import { minimise } from './minimise';
import { requireLog } from './replay/replay';
import { Replayer, type ReplayOptions } from './replay/replayer';

/** The options of `shrink`. */
export interface ShrinkOptions<F> extends Pick<ReplayOptions, 'classes'> {
  /** Returns false or throws for a state that shows the bug. Without it, the bug is a handler that throws. */
  readonly check?: (state: Immutable<StateOf<F>>) => unknown;
  /** Called after each try, with the length of the shortest failing log so far. */
  readonly onProgress?: (progress: { readonly length: number; readonly tries: number }) => void;
}

/** The shortest failing log that `shrink` found. */
export interface Shrunk {
  /** The log, as JSON Lines. */
  readonly text: string;
  /** How many actions it has. */
  readonly length: number;
  /** How it fails. */
  readonly failure: string;
}

interface Session {
  readonly header: HeaderEntry | undefined;
  readonly actions: ActionEntry[];
}

interface Failure {
  /** The same for two failures that count as one bug. */
  readonly kind: string;
  readonly description: string;
  /** Those that took effect, up to the failure. */
  readonly actions: ActionEntry[];
}

const CHECK = 'check';

/**
 * Cuts a log down to one that still fails the check or still throws, and no longer does if any one
 * action is taken out. Returns `undefined` if the log does not fail.
 */
export function shrink<F extends AnyFeature>(
  feature: F,
  log: Log,
  options: ShrinkOptions<F> = {},
): Shrunk | undefined {
  requireLog(log);
  const trials = new Trials(feature, options as ShrinkOptions<never>);
  const sessions = sessionsOf(log);
  // A failed check is what was asked for, so a throw is the bug only where there is none.
  for (const wanted of options.check ? [CHECK, undefined] : [undefined]) {
    for (const session of sessions) {
      let best = trials.run(session, wanted, true);
      if (!best) continue;
      const { header } = session;
      const { kind } = best;
      let tries = 0;
      minimise(best.actions, (actions) => {
        const failure = trials.run({ header, actions }, kind, false);
        best = failure ?? best;
        options.onProgress?.({ length: best!.actions.length, tries: ++tries });
        return failure?.actions;
      });
      const text = trials.textOf({ header, actions: best.actions });
      return { text, length: best.actions.length, failure: best.description };
    }
  }
}

function sessionsOf({ entries }: Log): Session[] {
  const sessions: Session[] =
    entries[0]?.kind === 'header' ? [] : [{ header: undefined, actions: [] }];
  for (const entry of entries) {
    if (entry.kind === 'header') sessions.push({ header: entry, actions: [] });
    if (entry.kind === 'action') sessions.at(-1)!.actions.push(entry);
  }
  return sessions;
}

/** Replays parts of a session, with none of the checks that only the whole of it could pass. */
class Trials {
  readonly #feature: AnyFeature;
  readonly #options: ShrinkOptions<never>;

  constructor(feature: AnyFeature, options: ShrinkOptions<never>) {
    this.#feature = feature;
    this.#options = options;
  }

  /** The first failure of the `wanted` kind, or else of any handler. */
  run(
    { header, actions }: Session,
    wanted: string | undefined,
    isWhole: boolean,
  ): Failure | undefined {
    const replayer = this.#start(header);
    const applied: ActionEntry[] = [];
    let description =
      wanted === CHECK ? failedCheck(this.#options.check as Check, replayer.state) : undefined;

    for (const entry of actions) {
      if (description) break;
      const failure = attempt(replayer, entry);
      if (!failure) {
        applied.push(entry);
        if (wanted === CHECK)
          description = failedCheck(this.#options.check as Check, replayer.state);
      } else if (failure.code === 'replay-threw') {
        const { name, message } = describeThrown(failure.cause);
        // Numbers in a message often come from the state, which shrinking changes.
        const kind = `${entry.type} ${name} ${message.replace(/-?\d+/g, '')}`;
        if (kind !== (wanted ?? kind)) continue;
        return {
          kind,
          description: `${entry.type} throws ${name}: ${message}`,
          actions: [...applied, entry],
        };
      } else if (isWhole) {
        throw failure;
      } else if (failure.edited) {
        // The reducer went on without an answer that it asked for, so this run proves nothing.
        return undefined;
      }
      // Any other action that failed changed nothing, as if it had been left out.
    }
    return description ? { kind: CHECK, description, actions: applied } : undefined;
  }

  /** With new checksums. A `cause` counts actions that have gone, so it says only that there was one. */
  textOf({ header, actions }: Session): string {
    const replayer = this.#start(header);
    const listed = (header?.classes ?? []).map((name) => [name, this.#options.classes?.[name]]);
    const classes = Object.fromEntries(listed.filter(([, entry]) => entry));
    const checksum = actions.some(({ check }) => check)
      ? new Checksum(replayer.whole, classes)
      : undefined;
    const lines = actions.map((entry) => {
      const { edited, failure } = replayer.apply({ ...entry, threw: { name: '' } });
      if (edited) checksum?.update(edited.path, edited.before, edited.after);
      return {
        ...entry,
        cause: entry.cause === undefined ? undefined : 0,
        reads: replayer.usedReads(),
        threw: failure && describeThrown(failure.cause),
        check: checksum && checksumText(checksum.value),
      };
    });
    const start = header ? [{ ...header, answers: undefined }] : [];
    return [...start, ...lines].map((entry) => `${entryText(entry)}\n`).join('');
  }

  #start(header: HeaderEntry | undefined): Replayer {
    const replayer = new Replayer(this.#feature, { classes: this.#options.classes, verify: false });
    if (header) replayer.begin(header);
    return replayer;
  }
}

function attempt(
  replayer: Replayer,
  entry: ActionEntry,
): (LogError & { edited?: unknown }) | undefined {
  try {
    return replayer.apply(entry).failure;
  } catch (error) {
    return error as LogError;
  }
}
