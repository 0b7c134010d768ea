import { Clock, type Classes, type Dependencies, type Issue } from '@detent/core';
import type { Container } from '@detent/core/dependency/container';
import type { KeyRecord } from '@detent/core/dependency/dependency';
import type { InternalHooks, ReducedEvent } from '@detent/core/store/plugin';
import type { Runtime } from '@detent/core/store/runtime';
import type { Job } from '@detent/core/store/job';
import { Checksum } from '../checksum';
import { editedPart, type EditedPart } from '../edited-part';
import { FORMAT_VERSION, type ActionLine, type EventLine, type HeaderLine } from '../log/entry';
import { describeThrown, messageOf } from '../log/log-error';
import { EffectAnswers, type EventOutput } from './effect-answers';
import { LogEncoder } from './log-encoder';
import { ReducerReads } from './reducer-reads';
import { SecretTracer } from './secret-tracer';
import { watchDependency } from './watch-dependency';

/** The options of `recorder`, `recordTo` and `logToFile`. */
export interface RecorderOptions {
  /** The classes whose instances appear in state, payloads or dependencies' answers. */
  readonly classes?: Classes;
  /**
   * Field names, action types and endpoints (`Auth.token`) whose values are blanked in the log.
   * A redacted log has no checksums, so a replay cannot notice that it has diverged.
   */
  readonly redact?: readonly string[];
  /** Also keeps what effects' dependency calls answered and when, for `detent to-test`. */
  readonly answers?: boolean;
}

/** An action whose checksum is still a number: most recordings are never asked for their text. */
export interface RecordedAction extends ActionLine {
  sum: number | undefined;
}

export type RecordedLine = HeaderLine | RecordedAction | EventLine;

/** Where a recording goes. */
export interface Tape {
  begin(header: HeaderLine): void;
  write(line: RecordedAction | EventLine): void;
  /** Called before each action. Returning true begins a new session. */
  needsHeader?(): boolean;
}

/** Watches one store, and writes its sessions to a tape. */
export class Recording implements InternalHooks, EventOutput {
  readonly encoder: LogEncoder;
  active = true;
  readonly #runtime: Runtime;
  readonly #options: RecorderOptions;
  readonly #tape: Tape;
  readonly #tracer: SecretTracer | undefined;
  readonly #now: () => number;
  /** Each kind of loss is reported once. */
  readonly #reported = new Set<string>();
  /** Most stores have one `deps` for all their handlers. */
  #handlerDeps: { real: Dependencies; wrapped: Dependencies } | undefined;
  #checksum: Checksum | undefined;
  #started = 0;
  /** The store's count of actions when this session began. */
  #base = 0;
  #revision = 0;
  #calls = 0;
  #reducing = false;
  #reads: ReducerReads | undefined;

  constructor(runtime: Runtime, options: RecorderOptions, tape: Tape) {
    this.encoder = new LogEncoder(options.classes, options.redact);
    this.#runtime = runtime;
    this.#options = options;
    this.#tape = tape;
    if (this.encoder.redacts) this.#tracer = new SecretTracer(options.redact!);
    this.#now = timeSource(runtime.container);
    this.#begin();
  }

  /** True from an action's arrival until its line is written. */
  get reducing(): boolean {
    return this.#reducing;
  }

  /** Takes the state now, and puts off encoding it until the header is asked for. */
  checkpoint(): () => HeaderLine {
    const state = this.#runtime.root.read();
    const { classes, redact, answers } = this.#options;
    const header: HeaderLine = {
      detent: FORMAT_VERSION,
      feature: this.#runtime.feature.name,
      started: new Date(this.#started).toJSON() ?? undefined,
      classes: classes && Object.keys(classes),
      redacted: redact?.length ? [...redact] : undefined,
      answers: answers || undefined,
    };
    return () => {
      try {
        return { ...header, state: this.encoder.encode(state, 'state') };
      } catch (error) {
        return { ...header, lost: messageOf(error) };
      }
    };
  }

  admit(): boolean {
    // Time travel puts a state in place with no action, which only a new header can say.
    if (this.#tape.needsHeader?.() || this.#runtime.root.revision !== this.#revision) {
      try {
        this.#begin();
      } catch (error) {
        // The store would drop the action, and a log that can't be written must not stop the app.
        this.#runtime.complain('plugin-threw', error);
      }
    }
    return true;
  }

  wrapDeps(deps: Dependencies, job: Job | undefined): Dependencies {
    if (job) return this.#options.answers ? this.#effectDeps(deps, job) : deps;
    this.#reducing = true;
    if (this.#handlerDeps?.real !== deps) {
      const get = (key: KeyRecord): unknown => {
        const value = deps.get(key);
        // An effect may have closed over its handler's `deps`.
        if (!this.#reducing) return value;
        return watchDependency(key.name, value, (this.#reads ??= new ReducerReads(this.encoder)));
      };
      this.#handlerDeps = { real: deps, wrapped: { ...deps, get } as Dependencies };
    }
    return this.#handlerDeps.wrapped;
  }

  onAction(event: ReducedEvent): void {
    const part = editedPart(event.outcome!);
    try {
      if (part) this.#checksum?.update(part.path, part.before, part.after);
    } catch (error) {
      this.#stopChecksums(error);
    }
    this.#revision = this.#runtime.root.revision;
    this.#write(event, part);
  }

  onThrow(event: ReducedEvent, error: unknown): void {
    const { name, message } = describeThrown(error);
    this.#write(event, undefined, this.encoder.redacts ? { name } : { name, message });
  }

  /** No action stands for a cancellation through a handle, so a generated test learns of it here. */
  onJob({ cancelled, origin }: Job): void {
    if (cancelled && this.#options.answers && !this.#runtime.closed) {
      this.event({ event: 'cancelled', cause: this.#position(origin.number) });
    }
  }

  onDispose(): unknown {
    this.active = false;
    return undefined;
  }

  nextCallId(): number {
    return ++this.#calls;
  }

  event(event: EventLine): void {
    if (!this.active) return;
    try {
      this.#tape.write({ ...event, at: this.#elapsed() });
    } catch (error) {
      // This runs inside the user's effect, or after one of its promises.
      this.#runtime.complain('plugin-threw', error);
    }
  }

  #begin(): void {
    const { root, count } = this.#runtime;
    this.#started = this.#now();
    this.#base = count;
    this.#revision = root.revision;
    const header = this.checkpoint()();
    this.#tape.begin(header);
    if (header.lost) this.#reportLoss('the first state', header.lost);
    // A checksum would let a short secret be guessed.
    if (this.encoder.redacts) return;
    try {
      this.#checksum = new Checksum(root.read(), this.#options.classes);
    } catch (error) {
      this.#stopChecksums(error);
    }
  }

  #write(
    { action, cause }: ReducedEvent,
    edited: EditedPart | undefined,
    threw?: ActionLine['threw'],
  ): void {
    const { type, ids, payload } = action;
    const line: RecordedAction = {
      type,
      ids: ids as ActionLine['ids'],
      payload: undefined,
      at: this.#elapsed(),
      sum: this.#checksum?.value,
    };
    if (cause !== undefined) line.cause = this.#position(cause);
    if (this.#reads) line.reads = this.#reads.finish();
    if (threw) line.threw = threw;
    this.#reads = undefined;
    this.#reducing = false;
    try {
      if (payload !== undefined) line.payload = this.encoder.encode(payload, 'payload', type);
    } catch (error) {
      line.lost = messageOf(error);
    }
    this.#tracer?.blankSources(line, edited);
    this.#tape.write(line);
    const lost = line.lost ?? line.reads?.find((use) => use.lost)?.lost;
    if (lost) this.#reportLoss(`\`${type}\``, lost);
  }

  #effectDeps(deps: Dependencies, job: Job): Dependencies {
    const answers = new EffectAnswers(this, this.#position(job.origin.number));
    const get = (key: KeyRecord): unknown => watchDependency(key.name, deps.get(key), answers);
    return { ...deps, get } as Dependencies;
  }

  /** An action's place in this session; 0 if it came before. */
  #position(number: number): number {
    return Math.max(0, number - this.#base);
  }

  #elapsed(): number {
    return this.#now() - this.#started || 0;
  }

  #stopChecksums(error: unknown): void {
    this.#checksum = undefined;
    this.#reportLoss('checksums', messageOf(error), 'A replay will not notice if it diverges.');
  }

  #reportLoss(what: string, why: string, cost = 'A replay will stop there.'): void {
    if (this.#reported.has(what)) return;
    this.#reported.add(what);
    const message = `${this.#runtime.feature.name}: the log cannot keep ${what}: ${why} ${cost}`;
    const issue: Issue = Object.assign(new Error(message), { code: 'unrecordable-value' });
    this.#runtime.report(issue);
  }
}

/** The store's Clock, unless that would fail a test which has no use for one. */
function timeSource(container: Container): () => number {
  const isMissing = container.context === 'test' && !container.override((Clock as KeyRecord).slot);
  if (isMissing) return Date.now;
  const clock = container.get(Clock);
  return () => clock.now();
}
