import type { Classes } from '@detent/codec';
import { decode, type Json } from '@detent/codec/internal';
import type { Action, AnyFeature, Dependencies, Issue } from '@detent/core';
import {
  createDriver,
  type Driver,
  type EditedPart,
  type KeyRecord,
  makeAction,
  same,
  type ToolHooks,
} from '@detent/core/internal';
import { Checksum } from '../checksum';
import type { ActionEntry, ActionLine, DependencyUse, HeaderEntry } from '../log/entry';
import {
  describeThrown,
  type LogError,
  logError,
  messageOf,
  quote,
  unlistedAdvice,
} from '../log/log-error';
import { isPlumbing } from '../record/watch-dependency';
import { explainMismatch } from './explain-mismatch';
import { laxlySame } from './lax-comparison';
import { RecordedReads } from './recorded-reads';
import { explainRefusal, isRefusal } from './refusal';

/** The options of `replay`. */
export interface ReplayOptions {
  /** The classes that the recorder was given. */
  readonly classes?: Classes;
  /**
   * False goes on where the replay differs from the recording, and skips payload schemas: for a log
   * that was edited, or code that has changed on purpose.
   */
  readonly verify?: boolean;
}

/** One action, replayed. */
export interface Step {
  readonly action: Action;
  /** Absent if it changed nothing. */
  readonly edited: EditedPart | undefined;
  /** Present if a handler threw, as the recording says that it did. Nothing changed. */
  readonly failure: LogError | undefined;
}

/** Says that a replay left the recording, or threw where the recording did not. */
export interface ReplayError extends LogError {
  /** Counts the log's actions from 1. */
  position: number;
  /** What the action changed this time, if it got that far. */
  edited?: EditedPart | undefined;
}

/** Why an action that was run again came to nothing. */
export interface Setback {
  readonly problem: string;
  /** Present if that was because a handler threw. */
  readonly threw?: ActionLine['threw'];
}

export function threwSetback(error: unknown): Setback {
  const threw = describeThrown(error);
  return { problem: `it threw ${threw.name}: ${threw.message}`, threw };
}

export const NO_HEADER: HeaderEntry = { kind: 'header', detent: 1, line: 1 };

/** Takes a log's entries through a real store that runs no effects and has no live dependency. */
export class Replayer {
  /** How many actions have been applied. */
  position = 0;
  header = NO_HEADER;
  readonly #feature: AnyFeature;
  readonly #classes: Classes;
  readonly #verifies: boolean;
  #driver: Driver | undefined;
  #holdsShared = false;
  #checksum: Checksum | undefined;
  /** The error classes that this session has lost so far, which may be why it goes wrong. */
  #unlisted = new Set<string>();

  // What the store's hooks need, and leave, during one action.
  #entry: ActionEntry | undefined;
  #uses: readonly DependencyUse[] | undefined;
  #reads: RecordedReads | undefined;
  #edited: EditedPart | undefined;
  #refusal: Issue | undefined;
  /** The state before the action, if a lax `onChange` would have made something else of it. */
  #beforeDoubt: unknown;
  #isLax = false;

  constructor(feature: AnyFeature, { classes = {}, verify = true }: ReplayOptions = {}) {
    this.#feature = feature;
    this.#classes = classes;
    this.#verifies = verify;
  }

  /** Assembled when it is read, so a replay that never reads it pays only for what changes. */
  get state(): unknown {
    return this.#open().state;
  }

  /** The states of the shared features that the recorded store held for its feature, if any. */
  get shared(): object | undefined {
    return this.#open().shared;
  }

  /** Known without assembling a state. */
  get holdsShared(): boolean {
    return this.#holdsShared;
  }

  /** What checksums and edits are of: `state`, or `{ state, shared }` if there is a `shared`. */
  get whole(): unknown {
    return this.#open().whole;
  }

  /** Starts a session, from the header's state or from a `state` that was reached in it before. */
  begin(header: HeaderEntry, state?: unknown, shared?: object): void {
    const { name } = this.#feature;
    if (header.feature !== undefined && header.feature !== name) {
      const problem = `this is a log of the feature ${quote(header.feature)}, not of ${quote(name)}.`;
      throw logError('log-other-feature', header.line, problem);
    }
    this.header = header;
    this.#unlisted = new Set(header.unlisted);
    this.#driver = this.#makeDriver(
      state ?? this.#firstState(header),
      shared ?? (this.#decode(header.shared ?? {}, 'shared', header.line) as object),
    );
    this.#holdsShared = !!this.#driver.shared;
    this.#checksum = undefined;
  }

  /** Throws a `ReplayError`, or a `LogError` if the entry does not fit the feature at all. */
  apply(entry: ActionEntry): Step {
    this.#beforeDoubt = undefined;
    try {
      return this.#apply(entry);
    } catch (error) {
      if (!this.#beforeDoubt) throw error;
    }
    try {
      return this.#applyAgain(entry, 'lax');
    } catch {
      // So that the error, and the state that it leaves, are those of today's rules.
      return this.#applyAgain(entry, 'strict');
    }
  }

  #applyAgain(entry: ActionEntry, comparison: 'lax' | 'strict'): Step {
    this.#open().replace(this.#beforeDoubt);
    this.position--;
    this.#checksum = undefined;
    this.#isLax = comparison === 'lax';
    try {
      return this.#apply(entry);
    } finally {
      this.#isLax = false;
    }
  }

  #isSameSelection(before: unknown, after: unknown): boolean {
    if (same(before, after)) return true;
    if (!this.#verifies || !laxlySame(before, after)) return false;
    // Nothing has been committed yet.
    this.#beforeDoubt ??= this.whole;
    return this.#isLax;
  }

  #apply(entry: ActionEntry): Step {
    this.#open();
    const action = this.actionOf(entry);
    const verifies = this.#verifies;
    if (verifies && entry.check) this.#checksum ??= this.#startChecksum(entry);
    this.position++;
    this.#entry = entry;
    entry.unlisted?.forEach((name) => this.#unlisted.add(name));
    const thrown = this.#dispatch(action, entry.reads, verifies && !this.header.redacted);

    if (this.#refusal) {
      const { code, problem } = explainRefusal(this.#refusal, this.#feature, action);
      throw code === 'replay-diverged'
        ? this.#diverged(problem)
        : logError(code, entry.line, problem);
    }
    if (this.#reads?.problem) throw this.#diverged(this.#reads.problem);
    if (thrown)
      return { action, edited: undefined, failure: this.#judgeThrow(entry, thrown.error) };
    if (verifies) this.#verify(entry, action);
    return { action, edited: this.#edited, failure: undefined };
  }

  /** Runs an action with its recorded answers, on a state that may not be the one that it met. */
  rerun(action: Action, reads: readonly DependencyUse[] | undefined): Setback | undefined {
    const { state, shared } = this;
    const thrown = this.#dispatch(action, reads, false);
    if (this.#refusal) return explainRefusal(this.#refusal, this.#feature, action);
    const problem = this.#reads?.problem;
    if (problem) {
      // The handler may have caught the failure of its read, and gone on.
      this.begin(this.header, state, shared);
      return { problem };
    }
    return thrown && threwSetback(thrown.error);
  }

  /** Throws a `LogError` if the entry's payload cannot be decoded. */
  actionOf({ type, payload, ids, lost, line }: ActionEntry): Action {
    if (lost)
      throw logError('log-value-lost', line, `the log could not keep ${quote(type)}: ${lost}`);
    return makeAction(
      type,
      payload === undefined ? payload : this.#decode(payload, 'payload', line),
      ids,
    );
  }

  /** The last action's recorded reads, cut down to what its handlers asked for this time. */
  usedReads(): DependencyUse[] | undefined {
    return this.#reads?.used();
  }

  #open(): Driver {
    if (!this.#driver) this.begin(NO_HEADER);
    return this.#driver!;
  }

  #dispatch(
    action: Action,
    uses: readonly DependencyUse[] | undefined,
    checksPayload: boolean,
  ): { error: unknown } | undefined {
    const driver = this.#open();
    this.#uses = uses;
    this.#reads = this.#edited = this.#refusal = undefined;
    try {
      driver.dispatch(action, !checksPayload);
    } catch (error) {
      return { error };
    }
  }

  #firstState({ state, lost, classes = [], line }: HeaderEntry): unknown {
    if (lost) throw logError('log-value-lost', line, `the log could not keep the state: ${lost}`);
    const unlisted = classes.filter((name) => !Object.hasOwn(this.#classes, name));
    if (unlisted.length && this.#verifies) {
      const names = unlisted.map(quote).join(', ');
      const problem = `the log was recorded with ${names} in the \`classes\` option, which this replay lacks.`;
      throw logError('unknown-class', line, problem);
    }
    return state === undefined ? undefined : this.#decode(state, 'state', line);
  }

  #makeDriver(state: unknown, shared: object): Driver {
    const get = (real: Dependencies, key: KeyRecord): unknown =>
      isPlumbing(key.name) ? real.get(key) : this.#recordedReads().dependency(key.name);
    const hooks: ToolHooks = {
      wrapDeps: (real) => ({ ...real, get: (key: KeyRecord) => get(real, key) }) as Dependencies,
      onAction: (event) => {
        this.#edited = this.#driver!.editOf(event);
      },
    };
    try {
      const driver = createDriver(this.#feature, {
        state,
        shared,
        isSameSelection: (before, after) => this.#isSameSelection(before, after),
        // So that not even a feature's own overrides can reach a live value.
        context: 'test',
        plugins: [{ attach: () => hooks }],
        onIssue: (issue) => {
          if (isRefusal(issue)) this.#refusal = issue;
        },
      });
      driver.runsEffects = false;
      return driver;
    } catch (cause) {
      const what =
        state === undefined
          ? 'the log has no state, and the feature could not make one'
          : 'the state does not fit the feature';
      throw logError('log-bad-state', this.header.line, `${what}: ${messageOf(cause)}`, cause);
    }
  }

  #recordedReads(): RecordedReads {
    return (this.#reads ??= new RecordedReads(this.#uses ?? [], this.#classes, this.#verifies));
  }

  #decode(json: Json, root: string, line: number): unknown {
    if (typeof json !== 'object') return json;
    try {
      return decode(json, { classes: this.#classes, root });
    } catch (error) {
      throw logError((error as Issue).code, line, messageOf(error), error);
    }
  }

  /** Only the recorder's classes count in a checksum, whatever others this replay knows. */
  #startChecksum({ line }: ActionEntry): Checksum {
    const recorded = (this.header.classes ?? []).map(
      (name) => [name, this.#classes[name]!] as const,
    );
    try {
      return new Checksum(this.whole, Object.fromEntries(recorded));
    } catch (error) {
      throw logError('log-bad-state', line, messageOf(error), error);
    }
  }

  #judgeThrow(entry: ActionEntry, error: unknown): ReplayError {
    const { name, message } = describeThrown(error);
    const isRecorded = entry.threw !== undefined;
    const failure = this.#error(
      'replay-threw',
      `threw${isRecorded ? ', as it did when it was recorded' : ''}: ${name}: ${message}`,
      error,
    );
    // Engines word the same error in different ways, so it is enough that both threw.
    if (isRecorded) return failure;
    throw failure;
  }

  #verify({ threw, check, reads }: ActionEntry, action: Action): void {
    if (threw) {
      const error = `${threw.name}: ${threw.message ?? '…'}`;
      throw this.#diverged(`it threw when it was recorded (${error}), and now it does not.`);
    }
    const mismatch = this.#advanceChecksum(check, action);
    // A call that has gone is harmless if the checksum matches, and expected if values are blanked.
    if (!mismatch && (check || !reads || this.header.redacted)) return;
    const unused = reads && this.#recordedReads().unusedCall();
    const lostCall = unused && `the recording called ${unused}, and this time the reducer did not.`;
    const problems = [mismatch, lostCall].filter(Boolean);
    if (problems.length) throw this.#diverged(problems.join(' Also, '));
  }

  /** Returns how the state differs from the one that `check` stands for, if it does. */
  #advanceChecksum(check: string | undefined, action: Action): string | undefined {
    const checksum = this.#checksum;
    const edited = this.#edited;
    if (!checksum) return;
    const previous = checksum.value;
    try {
      if (edited) checksum.update(edited.path, edited.before, edited.after);
    } catch (error) {
      // A recorder stops its checksums at such a state, so only a line that has one can differ.
      this.#checksum = undefined;
      return check && messageOf(error);
    }
    const recorded = check ? parseInt(check, 16) | 0 : checksum.value;
    if (recorded === checksum.value) return;
    const { whole: state, holdsShared } = this;
    return explainMismatch({ checksum, previous, recorded, edited, state, holdsShared, action });
  }

  #diverged(problem: string): ReplayError {
    return this.#error('replay-diverged', `diverged from the recording: ${problem}`);
  }

  #error(code: string, happening: string, cause?: unknown): ReplayError {
    const { type, line, threw } = this.#entry!;
    const isAsRecorded = threw && code === 'replay-threw';
    const advice =
      this.#unlisted.size && !isAsRecorded ? ` ${unlistedAdvice([...this.#unlisted])}` : '';
    const error = logError(
      code,
      line,
      `action ${this.position}, ${quote(type)}, ${happening}${advice}`,
      cause,
    );
    return Object.assign(error, { position: this.position, edited: this.#edited });
  }
}
