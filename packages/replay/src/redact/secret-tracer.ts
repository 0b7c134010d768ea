import { type Json, setOwn, TAG } from '@detent/codec/internal';
import type { ActionLine } from '../log/entry';
import { embeddedJson } from './embedded-json';
import { type KnownSecrets, SHORTEST, UNMISTAKABLE } from './known-secrets';
import type { Written } from './secret-finder';
import type { SecretNames } from './secret-names';

/** Keys can be data, such as ids, and a flight recorder's memory is bounded. */
const MOST_SOURCES = 1000;

/** A string or a number in an action's line. */
interface Leaf {
  readonly value: string | number;
  /** The action type or the endpoint, and then the keys. */
  readonly place: string;
  readonly isWholePayload: boolean;
  replace(blank: Json): void;
}

/**
 * A secret usually arrives under another name than its field's, or under none: `typed('h')`, which
 * is too short to search for. This blanks the parts of an action that its handlers were seen to
 * put in a named field.
 */
export class SecretTracer {
  readonly #names: SecretNames;
  readonly #secrets: KnownSecrets;
  /** Places that have held a secret. Sending it again changes nothing, so that could not be seen. */
  readonly #sources = new Set<string>();

  constructor(names: SecretNames, secrets: KnownSecrets) {
    this.#names = names;
    this.#secrets = secrets;
  }

  /** Changes the line's values, which are the log's own copies, in place. */
  blankSources(line: ActionLine, written: readonly Written[]): void {
    if (!written.length && !this.#sources.size) return;
    const leaves = [...leavesOfLine(line)];
    const isNamed = (place: string): boolean => this.#names.hasKey(place.split('\0').at(-1));
    const isKnown = ({ place }: Leaf): boolean => this.#sources.has(place) || isNamed(place);
    const [known, others] = [leaves.filter(isKnown), leaves.filter((leaf) => !isKnown(leaf))];

    // A payload that is a named field has been blanked already, so it can't be compared.
    const hasNamedField = known.some(({ place }) => isNamed(place));
    // Past a few fields it is data being loaded, whose secrets the search by value finds.
    const recent = written.slice(0, 100);
    const unexplained = recent
      .filter(({ now }) => !hasNamedField || now.length >= SHORTEST)
      .filter((secret) => !known.some((leaf) => isSourceOf(secret, leaf)));
    const found = others.filter((leaf) => unexplained.some((secret) => isSourceOf(secret, leaf)));

    for (const { place } of found) if (this.#sources.size < MOST_SOURCES) this.#sources.add(place);
    const sources = known.filter(({ place }) => !isNamed(place)).concat(found);
    // A handler may have trimmed it, or put `Bearer ` before it.
    for (const leaf of sources) {
      if (recent.some((secret) => isSourceOf(secret, leaf))) this.#secrets.add(leaf.value);
    }
    for (const leaf of sources) leaf.replace(this.#secrets.blankOf(leaf.value));
  }
}

function isSourceOf({ now, was }: Written, { value, isWholePayload }: Leaf): boolean {
  const [text, secret] = [String(value).trim().toLowerCase(), now.trim().toLowerCase()];
  if (!text || !secret) return false;
  if (text === secret) return true;
  if (secret.includes(text)) {
    const isKeystroke = was.length + text.length === now.length;
    return (
      text.length >= UNMISTAKABLE || (isWholePayload && (isKeystroke || text.length > SHORTEST))
    );
  }
  return isWholePayload && text.includes(secret) && !embeddedJson(String(value));
}

function* leavesOfLine(line: ActionLine): Generator<Leaf> {
  yield* leavesAt(line, 'payload', line.type, true);
  for (const use of line.reads ?? []) {
    yield* leavesAt(use, 'value', `${(use.call ?? use.get)!.join('.')}()`);
  }
}

function* leavesAt(
  owner: object,
  key: string,
  place: string,
  isWholePayload = false,
): Generator<Leaf> {
  const value = Reflect.get(owner, key) as Json | undefined;
  if (typeof value === 'string' || typeof value === 'number') {
    yield { value, place, isWholePayload, replace: (blank) => setOwn(owner, key, blank) };
  } else if (Array.isArray(value)) {
    for (const at of value.keys()) yield* leavesAt(value, String(at), `${place}\0`);
  } else if (value && typeof value === 'object') {
    // The spelling of a Date or the like is no secret, and blanking it would damage it.
    const tagged = typeof value.value === 'object' ? ['value'] : [];
    for (const field of TAG in value ? tagged : Object.keys(value)) {
      yield* leavesAt(value, field, `${place}\0${field}`);
    }
  }
}
