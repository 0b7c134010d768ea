import type { Classes } from '@detent/codec';
import { Clock, type Dependencies, type Issue } from '@detent/core';
import type {
  Container,
  Driver,
  EditedPart,
  KeyRecord,
  ReducedEvent,
  RunningEffect,
  ToolHooks,
} from '@detent/core/internal';
import { Checksum } from '../checksum';
import { type ActionLine, type EventLine, FORMAT_VERSION, type HeaderLine } from '../log/entry';
import { describeThrown, messageOf, unlistedAdvice } from '../log/log-error';
import { checkNames } from '../redact/check-names';
import { NamedEndpoints } from '../redact/named-endpoints';
import type { Redactor } from '../redact/redactor';
import { EffectAnswers, type EventOutput } from './effect-answers';
import { HandlerReads } from './handler-reads';
import { LogEncoder } from './log-encoder';
import { watchDependency } from './watch-dependency';

/** The options of `recorder`, `recordTo` and `logToFile`. */
export interface RecorderOptions {
  /** The classes whose instances appear in state, payloads or dependencies' answers. */
  readonly classes?: Classes;
  /**
   * Fields (`password`, `user.pin`), action types and endpoints (`Auth.token`) whose values are
   * blanked wherever they stand in the log.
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
  /** The tape has it blank each line as that leaves. */
  readonly redactor: Redactor | undefined;
  begin(header: HeaderLine): void;
  write(line: RecordedAction | EventLine): void;
  /** Lets go of the lines that wait for an action, since none is coming. */
  flush?(): void;
  /** The lines that have yet to leave. A tape without this keeps all its lines, and all secrets. */
  held?(): readonly RecordedLine[];
  /** Called before each action. Returning true begins a new session. */
  needsHeader?(): boolean;
}

/** Watches one store, and writes its sessions to a tape. */
export class Recording implements ToolHooks, EventOutput {
  readonly encoder: LogEncoder;
  active = true;
  readonly #driver: Driver;
  readonly #options: RecorderOptions;
  readonly #tape: Tape;
  readonly #endpoints: NamedEndpoints | undefined;
  readonly #now: () => number;
  /** Each kind of loss is reported once. */
  readonly #reported = new Set<string>();
  readonly #reads: HandlerReads;
  #checksum: Checksum | undefined;
  #started = 0;
  /** The store's count of actions when this session began. */
  #base = 0;
  #revision = 0;
  #calls = 0;

  constructor(driver: Driver, options: RecorderOptions, tape: Tape) {
    const { redactor } = tape;
    this.encoder = new LogEncoder(options.classes, redactor);
    this.#reads = new HandlerReads(this.encoder);
    this.#driver = driver;
    this.#options = options;
    this.#tape = tape;
    this.#endpoints =
      redactor && new NamedEndpoints(redactor, new LogEncoder(options.classes, redactor));
    this.#now = timeSource(driver.deps);
    this.#begin();
    if (redactor) checkNames(redactor.names, driver);
  }

  /** True from an action's arrival until its line is written. */
  get reducing(): boolean {
    return this.#reads.isNoting;
  }

  /** Takes the state now, and puts off encoding it until the header is asked for. */
  checkpoint(): () => HeaderLine {
    const { state, shared } = this.#driver;
    const { classes, redact, answers } = this.#options;
    const header: HeaderLine = {
      detent: FORMAT_VERSION,
      feature: this.#driver.feature.name,
      started: new Date(this.#started).toJSON() ?? undefined,
      classes: classes && Object.keys(classes),
      redacted: redact?.length ? [...redact] : undefined,
      answers: answers || undefined,
    };
    return () => {
      try {
        const encoder = new LogEncoder(classes, this.#tape.redactor);
        const encoded = {
          state: encoder.encode(state, 'state'),
          shared: shared && encoder.encode(shared, 'shared'),
        };
        return { ...header, unlisted: this.#nameUnlisted(encoder), ...encoded };
      } catch (error) {
        return { ...header, lost: messageOf(error) };
      }
    };
  }

  admit(): boolean {
    if (this.#tape.needsHeader?.() || this.#wasReplaced) this.#beginAgain();
    return true;
  }

  wrapDeps(real: Dependencies, effect: RunningEffect | undefined): Dependencies {
    const deps = this.#endpoints?.wrap(real) ?? real;
    if (effect) return this.#options.answers ? this.#effectDeps(deps, effect) : deps;
    return this.#reads.wrap(deps);
  }

  onAction(event: ReducedEvent): void {
    const part = this.#driver.editOf(event);
    try {
      if (part) this.#checksum?.update(part.path, part.before, part.after);
    } catch (error) {
      this.#stopChecksums(error);
    }
    this.#revision = this.#driver.revision;
    this.#write(event, part);
  }

  onThrow(event: ReducedEvent, error: unknown): void {
    const { name, message } = describeThrown(error);
    if (!this.encoder.redacts) return this.#write(event, undefined, { name, message });
    this.encoder.passOver(error);
    this.#write(event, this.#driver.editOf(event), { name });
  }

  /** No action stands for a cancellation through a handle, so a generated test learns of it here. */
  onEffect({ cancelled, origin }: RunningEffect): void {
    if (cancelled && !origin.isSubscription && this.#options.answers && !this.#driver.closed) {
      this.event({ event: 'cancelled', cause: this.#position(origin.number) });
    }
    if (!this.#driver.effects.size) this.#flush();
  }

  onDispose(): unknown {
    this.#flush();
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
      this.#boundSecrets();
    } catch (error) {
      // This runs inside the user's effect, or after one of its promises.
      this.#driver.reportThrow('plugin-threw', error);
    }
  }

  /** Time travel and a hot reload put a state in place with no action, which only a header can say. */
  get #wasReplaced(): boolean {
    return this.#driver.revision !== this.#revision;
  }

  #beginAgain(): void {
    try {
      this.#begin();
    } catch (error) {
      // A log that can't be written must not stop the app.
      this.#driver.reportThrow('plugin-threw', error);
    }
  }

  #begin(): void {
    const { whole, count, revision } = this.#driver;
    this.#started = this.#now();
    this.#base = count;
    this.#revision = revision;
    const header = this.checkpoint()();
    this.#tape.redactor?.learnWords(header);
    this.#tape.begin(header);
    if (header.lost) this.#reportLoss('the first state', header.lost);
    // A checksum would let a short secret be guessed.
    if (this.encoder.redacts) return;
    try {
      this.#checksum = new Checksum(whole, this.#options.classes);
    } catch (error) {
      this.#stopChecksums(error);
    }
  }

  #write(
    { action, cause, origin }: ReducedEvent,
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
    if (origin?.isSubscription) line.subscription = true;
    const reads = this.#reads.take();
    if (reads) line.reads = reads;
    if (threw) line.threw = threw;
    try {
      if (payload !== undefined) line.payload = this.encoder.encode(payload, 'payload', type);
    } catch (error) {
      line.lost = messageOf(error);
    }
    const unlisted = this.#nameUnlisted(this.encoder);
    if (unlisted) line.unlisted = unlisted;
    this.#tape.redactor?.trace(line, edited);
    this.#tape.write(line);
    this.#boundSecrets();
    const lost = line.lost ?? line.reads?.find((use) => use.lost)?.lost;
    if (lost) this.#reportLoss(`\`${type}\``, lost);
  }

  #flush(): void {
    try {
      this.#tape.flush?.();
    } catch (error) {
      this.#driver.reportThrow('plugin-threw', error);
    }
  }

  #boundSecrets(): void {
    const tape = this.#tape;
    if (tape.held)
      tape.redactor?.makeRoom(() => ({ state: this.#driver.whole, lines: tape.held!() }));
  }

  /** It is no issue, because such an error replays well unless a handler asks for its class. */
  #nameUnlisted(encoder: LogEncoder): string[] | undefined {
    const found = encoder.takeUnlisted();
    if (!found) return undefined;
    for (const [name, path] of found) {
      if (this.#reported.has(name)) continue;
      this.#reported.add(name);
      const problem = `${this.#blankText(path)} is an instance of ${name}. ${unlistedAdvice([name])}`;
      console.warn(`${this.#driver.feature.name}: ${problem} (log-unlisted-class)`);
    }
    return [...found.keys()];
  }

  #blankText(text: string): string {
    return this.#tape.redactor?.blankText(text) ?? text;
  }

  #effectDeps(deps: Dependencies, { origin }: RunningEffect): Dependencies {
    // It starts because of the new state, so its calls belong to the new session.
    if (origin.isSubscription && this.#wasReplaced) this.#beginAgain();
    const answers = new EffectAnswers(this, {
      cause: this.#position(origin.number),
      subscription: origin.isSubscription,
    });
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
    const message = `${this.#driver.feature.name}: the log cannot keep ${what}: ${this.#blankText(why)} ${cost}`;
    const issue: Issue = Object.assign(new Error(message), { code: 'unrecordable-value' });
    this.#driver.report(issue);
  }
}

/** The store's Clock, unless that would fail a test which has no use for one. */
function timeSource(container: Container): () => number {
  const isMissing = container.context === 'test' && !container.override((Clock as KeyRecord).slot);
  if (isMissing) return Date.now;
  const clock = container.get(Clock);
  return () => clock.now();
}
