import type { Classes } from '@detent/codec';
import {
  builtInName,
  decode,
  errorFields,
  isClassCodec,
  isError,
  MAX_DEPTH,
  registeredName,
} from '@detent/codec/internal';
import { type EditedPart, isObject, isPlainObject, undrafted } from '@detent/core/internal';
import { embeddedJson, textOf } from './embedded-json';
import type { KnownSecrets } from './known-secrets';
import type { SecretNames } from './secret-names';

/** A secret field's new value and its old one, as text. */
export interface Written {
  readonly now: string;
  readonly was: string;
}

interface Walk {
  readonly trail: (string | number)[];
  /** The objects that have been searched, and whether as secrets. */
  readonly seen: Map<object, boolean>;
  readonly written: Written[];
  /** The ids and keys that were passed. */
  readonly keys: unknown[];
  readonly onText?: (text: string) => void;
}

/** A key such as `street` or `line2` is part of the program, and `ada@example.com` is data. */
const FIELD_NAME = /^[a-z_$-]+\d?$/i;

/** Searches live values for what is in named fields, also those that no log could store. */
export class SecretFinder {
  readonly #names: SecretNames;
  readonly #secrets: KnownSecrets;
  readonly #classes: Classes | undefined;

  constructor(names: SecretNames, secrets: KnownSecrets, classes: Classes | undefined) {
    this.#names = names;
    this.#secrets = secrets;
    this.#classes = classes;
  }

  /** With `isSecret`, all that the value holds is secret. */
  search(value: unknown, isSecret: boolean): void {
    this.#walk({ path: [], before: undefined, after: value }, isSecret);
  }

  /** Searches only what changed, and returns what was written to named fields. */
  searchEdit(edited: EditedPart): Written[] {
    const { path } = edited;
    const isSecret = path.some((_, at) => this.#names.hasField(path.slice(0, at + 1)));
    return this.#walk(edited, isSecret);
  }

  /** Counts each known secret that stands anywhere in the value as in use. */
  touch(value: unknown): void {
    const onText = (text: string): void => void this.#secrets.blankIn(text);
    this.#walk({ path: [], before: undefined, after: value }, false, onText);
  }

  #walk(
    { path, before, after }: EditedPart,
    isSecret: boolean,
    onText?: Walk['onText'],
  ): Written[] {
    const walk: Walk = { trail: [...path], seen: new Map(), written: [], keys: [], onText };
    this.#visit(before, after, isSecret, walk);
    for (const key of walk.keys) this.#secrets.noteKey(key);
    return walk.written;
  }

  #visit(before: unknown, after: unknown, isSecret: boolean, walk: Walk): void {
    // Clearing a field gives nothing away.
    if (!after || Object.is(before, after)) return;
    if (typeof after === 'string' || typeof after === 'number' || typeof after === 'bigint') {
      walk.onText?.(String(after));
      if (isSecret) {
        this.#secrets.add(after);
        walk.written.push({
          now: String(after),
          was: isObject(before) ? '' : String(before || ''),
        });
      }
      if (typeof after === 'string') this.#visit(undefined, this.#dataIn(after), isSecret, walk);
    } else if (isObject(after) && walk.trail.length < MAX_DEPTH) {
      if (walk.seen.get(after) || walk.seen.get(after) === isSecret) return;
      walk.seen.set(after, isSecret);
      try {
        this.#visitParts(before, undrafted(after) as object, isSecret, walk);
      } catch {
        // A getter or a codec threw. Encoding the value reports that, if the log needs it.
      }
    }
  }

  #visitParts(before: unknown, after: object, isSecret: boolean, walk: Walk): void {
    const visit = (key: string | number, was: unknown, part: unknown): void => {
      const { trail } = walk;
      const depth = trail.push(key) - 1;
      if (key === 'id') walk.keys.push(part);
      this.#visit(was, part, isSecret || this.#names.hasField(trail), walk);
      trail.length = depth;
    };
    const visitKey = (key: unknown, isData: boolean): void => {
      walk.keys.push(key);
      this.#visit(undefined, key, isSecret && isData, walk);
    };

    if (Array.isArray(after)) {
      const olds: unknown[] = Array.isArray(before) ? before : [];
      for (const at of newPositions(olds, after)) visit(at, olds[at], after[at]);
      return;
    }
    const type = builtInName(after);
    if (type === 'Map' || type === 'Set') {
      const olds = (builtInName(before) === type ? before : new Map()) as Map<unknown, unknown>;
      (after as Map<unknown, unknown>).forEach((part, key) => {
        if (!olds.has(key)) visitKey(key, true);
        if (type === 'Map') visit(typeof key === 'string' ? key : 0, olds.get(key), part);
      });
      return;
    }
    const contents = this.#contentsOf(after, type, isSecret);
    if (!isPlainObject(contents)) return this.#visit(undefined, contents, isSecret, walk);
    const olds = Object(before) as Record<string, unknown>;
    for (const key of Object.keys(contents)) {
      if (!(key in olds)) visitKey(key, !FIELD_NAME.test(key));
      visit(key, olds[key], contents[key]);
    }
  }

  /** An object's fields, or the one value that it stands for. */
  #contentsOf(value: object, type: string, isSecret: boolean): unknown {
    if (isPlainObject(value)) return value;
    const listed = this.#classes?.[registeredName(value, this.#classes) ?? ''];
    if (listed && isClassCodec(listed)) return listed.encode(value);
    // What an error is called, and where it was thrown, are facts about the program.
    if (isError(value))
      return { ...errorFields(value), name: null, ...(isSecret && { stack: null }) };
    if (type === 'Date') return (value as Date).toJSON();
    if (type === 'URL') return String(value);
    if (type === 'Uint8Array') return textOf(value as Uint8Array);
    if (/^(Headers|URLSearchParams|FormData)$/.test(type)) {
      return Object.fromEntries(value as Iterable<[string, unknown]>);
    }
    return ArrayBuffer.isView(value) ? undefined : { ...value };
  }

  #dataIn(text: string): unknown {
    const json = embeddedJson(text);
    try {
      return json && decode(json, { classes: this.#classes });
    } catch {
      return json;
    }
  }
}

/** Where a list has what it did not have before. A row that has only moved is no news. */
function newPositions(before: readonly unknown[], after: readonly unknown[]): number[] {
  const differing: number[] = [];
  for (let at = 0; at < after.length; at++) if (before[at] !== after[at]) differing.push(at);
  if (differing.length < 2 && before.length <= after.length) return differing;
  const olds = new Set(before);
  return differing.filter((at) => !isObject(after[at]) || !olds.has(after[at]));
}
