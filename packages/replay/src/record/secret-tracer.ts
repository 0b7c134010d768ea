import { type Json, MAX_DEPTH, TAG } from '@detent/codec/internal';
import type { EditedPart } from '@detent/core/internal';
import type { ActionLine } from '../log/entry';
import { REDACTED } from './log-encoder';

/** Keys can be data, such as ids, and a flight recorder's memory is bounded. */
const MOST_SOURCES = 1000;

/**
 * A secret usually arrives under another name than its field's, or under none: `typed('hunter2')`.
 * This blanks the parts of an action that its handlers were seen to put in a redacted field.
 */
export class SecretTracer {
  readonly #names: ReadonlySet<string | number>;
  /** Places that have held a secret. Sending it again changes nothing, so that could not be seen. */
  readonly #sources = new Set<string>();

  constructor(names: readonly string[]) {
    this.#names = new Set(names);
  }

  blankSources(line: ActionLine, edited: EditedPart | undefined): void {
    const secrets: string[] = [];
    if (edited) {
      const isSecret = edited.path.some((key) => this.#names.has(key));
      this.#collect(edited.before, edited.after, isSecret, secrets, []);
    }
    if (!secrets.length && !this.#sources.size) return;
    if (line.payload !== undefined) line.payload = this.#blank(line.payload, line.type, secrets);
    for (const use of line.reads ?? []) {
      const endpoint = `${(use.call ?? use.get)!.join('.')}()`;
      if (use.value !== undefined) use.value = this.#blank(use.value, endpoint, secrets);
    }
  }

  /** Adds the new text and numbers of redacted fields. */
  #collect(
    before: unknown,
    after: unknown,
    isSecret: boolean,
    secrets: string[],
    ancestors: unknown[],
  ): void {
    if (Object.is(before, after)) return;
    if (typeof after !== 'object' || !after) {
      // Clearing a field gives nothing away.
      if (isSecret && after && after !== true) secrets.push(String(after).toLowerCase());
    } else if (ancestors.length < MAX_DEPTH && !ancestors.includes(after)) {
      ancestors.push(after);
      for (const [key, part] of after instanceof Map ? after : Object.entries(after)) {
        const was: unknown = before instanceof Map ? before.get(key) : Object(before)[key];
        this.#collect(was, part, isSecret || this.#names.has(key), secrets, ancestors);
      }
      ancestors.pop();
    }
  }

  /** Changes `json`, which is the log's own copy, in place. */
  #blank(json: Json, place: string, secrets: string[]): Json {
    if (typeof json === 'string' || typeof json === 'number') {
      const text = String(json).toLowerCase();
      const isBare = !place.includes('\0');
      // A whole payload may be a keystroke of the secret, or may have been trimmed on its way in.
      const overlaps = (secret: string): boolean =>
        isBare && (secret.includes(text) || text.includes(secret));
      const isSource = text && secrets.some((secret) => secret === text || overlaps(secret));
      if (isSource && this.#sources.size < MOST_SOURCES) this.#sources.add(place);
      if (!isSource && !this.#sources.has(place)) return json;
      return typeof json === 'string' ? REDACTED : 0;
    }
    if (Array.isArray(json)) return json.map((item) => this.#blank(item, `${place}\0`, secrets));
    // The spelling of a Date or the like is no secret, and blanking it would damage it.
    if (typeof json !== 'object' || !json || (TAG in json && typeof json.value !== 'object'))
      return json;
    for (const [key, field] of Object.entries(json)) {
      if (TAG in json && key !== 'value') continue;
      json[key] = this.#blank(field, `${place}\0${key}`, secrets);
    }
    return json;
  }
}
