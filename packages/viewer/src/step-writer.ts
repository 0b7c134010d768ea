import { decode, type Json } from '@detent/codec/internal';
import type { AnyFeature } from '@detent/core';
import { type EditedPart, preview } from '@detent/core/internal';
import { thrownWhere } from '@detent/node/internal';
import { clip } from '@detent/print/internal';
import type { LogEntry, LogError, ReplayOptions } from '@detent/replay';
import {
  type ActionEntry,
  type DependencyUse,
  describeThrown,
  type EventEntry,
  type HeaderEntry,
  Replayer,
  type ReplayError,
} from '@detent/replay/internal';
import { DataWriter } from './data-writer';
import type { About, ActionStep, EffectUse, Item, Use } from './page-data';
import { itemOf, type Part, ValueWriter } from './value-writer';

/** Replays a log's entries, and writes a step of the page for each from the action `from` on. */
export class StepWriter {
  /** How many actions the page has, not counting one at which the replay stopped. */
  shown = 0;
  /** The handlers that threw as they did when they were recorded. */
  readonly failures: { count: number; first?: LogError } = { count: 0 };
  /** The error that ended the replay, and how many actions came after it. */
  stop: { error: LogError; unseen: number } | undefined;

  readonly #replayer: Replayer;
  readonly #options: ReplayOptions;
  readonly #from: number;
  readonly #data = new DataWriter(() => this.#replayer.position);
  readonly #values: ValueWriter;
  /** The effects' calls that may yet be answered, by id. */
  readonly #calls = new Map<number | undefined, EffectUse>();
  #state: Part | undefined;
  #sessions = 0;
  /** How many actions came before this session. */
  #sessionStart = 0;

  constructor(feature: AnyFeature, options: ReplayOptions, from: number) {
    this.#replayer = new Replayer(feature, options);
    this.#options = options;
    this.#from = from;
    this.#values = new ValueWriter((value) => this.#data.add('values', value), options.classes);
  }

  add(entry: LogEntry): void {
    if (this.stop) {
      if (entry.kind === 'action') this.stop.unseen++;
      return;
    }
    try {
      if (entry.kind === 'header') this.#begin(entry);
      else if (entry.kind === 'action') this.#apply(entry);
      else if (this.#state !== undefined) this.#addEvent(entry);
    } catch (error) {
      const isAboutLog = (error as Partial<LogError>).line !== undefined;
      if (!isAboutLog || this.#state === undefined) throw error;
      this.stop = { error: error as LogError, unseen: 0 };
    }
  }

  json(about: About): string {
    if (this.#state === undefined) this.#addStart();
    return this.#data.json({ ...about, holdsShared: this.#replayer.holdsShared || undefined });
  }

  #begin(header: HeaderEntry): void {
    this.#replayer.begin(header);
    this.#sessions++;
    this.#sessionStart = this.#replayer.position;
    this.#calls.clear();
    if (this.#sessionStart + 1 >= this.#from) this.#addStart();
  }

  #addStart(): void {
    const { whole: state, position, header } = this.#replayer;
    // Sessions often begin alike, or where the last one ended.
    this.#state =
      this.#state === undefined
        ? this.#values.add(state)
        : this.#values.edit(this.#state, [], state).part;
    this.#data.add('steps', {
      session: this.#sessions || 1,
      state: itemOf(this.#state),
      started: header.started,
      skipped: header.skipped,
      redacted: header.redacted,
      after: position > this.#sessionStart ? position : undefined,
    });
  }

  #apply(entry: ActionEntry): void {
    this.#sessions ||= 1;
    const number = this.#replayer.position + 1;
    if (number < this.#from) return void this.#replayer.apply(entry);
    if (this.#state === undefined) this.#addStart();

    let step;
    try {
      step = this.#replayer.apply(entry);
    } catch (error) {
      const { edited } = error as ReplayError;
      this.#addAction(entry, number, this.#decoded(entry.payload), edited, { stopped: true });
      throw error;
    }
    const { action, edited, failure } = step;
    this.#addAction(entry, number, action.payload, edited, { threw: failure && tell(failure) });
    this.shown++;
    if (failure) this.failures.count++;
    this.failures.first ??= failure;
  }

  #addAction(
    { type, ids, at, cause, subscription, line, reads }: ActionEntry,
    number: number,
    value: unknown,
    edited: EditedPart | undefined,
    trouble: Pick<ActionStep, 'threw' | 'stopped'>,
  ): void {
    const payload = value === undefined ? undefined : itemOf(this.#values.add(value));
    const edit = edited && this.#values.edit(this.#state as Part, edited.path, edited.after);
    if (edit) this.#state = edit.part;
    const sender = cause && this.#sessionStart + cause;
    this.#data.add('steps', {
      number,
      line,
      type,
      ids,
      payload,
      at,
      cause: sender && (sender < number ? sender : 0),
      subscription,
      reads: reads?.map((use) => ({ what: this.#spell(use), ...this.#answer(use) })),
      changes: edit?.changes.length ? edit.changes : undefined,
      state: itemOf(this.#state as Part),
      ...trouble,
    });
  }

  #addEvent(entry: EventEntry): void {
    const { event, id, at } = entry;
    const opens = event === 'call' || event === 'get';
    const call = opens ? this.#opened(entry) : this.#calls.get(id);
    if (!call) return;
    if (entry.async) this.#calls.set(id, call);
    const answer = this.#answer(entry);
    const outcome = entry.async ? 'started' : opens ? undefined : event;
    this.#data.add('effectUses', {
      ...call,
      at,
      ...answer,
      outcome: entry.lost ? answer.outcome : (outcome ?? answer.outcome),
    });
  }

  #opened(entry: EventEntry): EffectUse | undefined {
    const { cause, subscription } = entry;
    if (cause) return { what: this.#spell(entry), cause: this.#sessionStart + cause, subscription };
    if (!subscription) return undefined;
    return { what: this.#spell(entry), cause: 0, session: this.#sessions, subscription };
  }

  #spell({ call, get = [], args = [] }: DependencyUse): string {
    if (!call) return get.join('.');
    return `${call.join('.')}(${args.map((arg) => clip(preview(this.#decoded(arg), 2), 80)).join(', ')})`;
  }

  #answer({ value, threw, lost }: DependencyUse): Omit<Use, 'what'> {
    if (lost) return { outcome: 'not recorded', value: lost };
    if (threw !== undefined) return { outcome: 'threw', value: this.#item(threw) };
    return value === undefined ? {} : { value: this.#item(value) };
  }

  #item(json: Json): Item {
    return itemOf(this.#values.add(this.#decoded(json)));
  }

  /** What a replay does not need may be of a class that it was not given. That is shown as stored. */
  #decoded(json: Json | undefined): unknown {
    if (typeof json !== 'object') return json;
    try {
      return decode(json, { classes: this.#options.classes });
    } catch {
      return json;
    }
  }
}

function tell({ cause }: LogError): string {
  const { name, message } = describeThrown(cause);
  return `${name}: ${message}${thrownWhere(cause)}`;
}
