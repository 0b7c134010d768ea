import {
  base64ToBinary,
  binaryToBase64,
  encode,
  fromBase64,
  type Json,
  MAX_DEPTH,
  setOwn,
  TAG,
  toUtf8,
} from '@detent/codec/internal';
import { isPlainObject } from '@detent/core/internal';
import { blankStored } from './blank-value';
import { embeddedJson, textOf } from './embedded-json';
import { type KnownSecrets, REDACTED, SHORTEST, UNMISTAKABLE } from './known-secrets';
import type { SecretNames, Trail } from './secret-names';

type Fields = Record<string, Json>;

const WORD = /^[a-z]+$/i;
const MOST_WORDS = 10_000;

/** Copies encoded values, with a blank for each named field and each known secret. */
export class JsonBlanker {
  readonly #names: SecretNames;
  readonly #secrets: KnownSecrets;
  /** The program's own words. If a password is `email`, blanking that key would spell it out. */
  readonly #words: Set<string>;

  constructor(names: SecretNames, secrets: KnownSecrets) {
    this.#names = names;
    this.#secrets = secrets;
    this.#words = new Set([...names.words, 'name', 'message', 'stack', 'cause', 'errors']);
  }

  /** Takes the keys of a first state for the program's words, if they look it and are no secrets. */
  learnWords(json: Json | undefined): void {
    if (typeof json !== 'object' || !json) return;
    for (const [key, part] of Object.entries(json)) {
      const isWord = WORD.test(key) && !this.#secrets.has(key);
      if (isWord && this.#words.size < MOST_WORDS) this.#words.add(key);
      this.learnWords(part);
    }
  }

  value(json: Json, trail: Trail = []): Json {
    if (typeof json === 'string') return this.#text(json, trail);
    if (typeof json === 'number') return this.#number(json);
    if (typeof json !== 'object' || !json) return json;
    if (trail.length > 2 * MAX_DEPTH) return REDACTED;
    if (Array.isArray(json)) return json.map((item, at) => this.value(item, [...trail, at]));
    return TAG in json ? this.#tagged(json, trail) : this.#fields(json, trail);
  }

  /** An id, a key or a Set's member, which must still differ from the others. */
  key<Key extends Json>(key: Key): Key {
    if (typeof key === 'string' && this.#words.has(key)) return key;
    this.#secrets.noteKey(key);
    return this.value(key) as Key;
  }

  /** A secret such as the role `user` is not what the key `username` says. */
  #name(key: Json): Json {
    const isWord = typeof key === 'string' && WORD.test(key) && !this.#secrets.has(key);
    return isWord && !this.#words.has(key)
      ? this.#secrets.blankIn(key, UNMISTAKABLE)
      : this.key(key);
  }

  #number(value: number): Json {
    const isSecret = String(value).length > SHORTEST && this.#secrets.has(value);
    return isSecret ? this.#secrets.blankOf(value) : value;
  }

  #text(text: string, trail: Trail): string {
    // A field's name is also data, as in `focus: 'password'`.
    if (this.#words.has(text) && (this.#names.hasKey(text) || !this.#secrets.has(text)))
      return text;
    const json = this.#secrets.has(text) ? undefined : embeddedJson(text);
    if (json === undefined) return this.#secrets.blankIn(text);
    try {
      return this.#jsonText(text, json, trail);
    } catch {
      // It came from anywhere, so it may be too deep to search, or misuse a tag.
      return REDACTED;
    }
  }

  #jsonText(text: string, json: Json, trail: Trail): string {
    const blanked = isSavedState(json)
      ? { ...json, value: this.value(json.value!, trail) }
      : this.value(json, trail);
    if (JSON.stringify(blanked) === JSON.stringify(json)) {
      // Parsing loses a long number's digits, and the first of two fields with one key.
      return isSavedState(json) ? text : this.#secrets.blankIn(text);
    }
    return JSON.stringify(isSavedState(blanked) ? { ...blanked, redacted: true } : blanked);
  }

  #field(key: Json, json: Json, trail: Trail): [Json, Json] {
    const inner = [...trail, typeof key === 'string' ? key : 0];
    if (key === 'id') this.#secrets.noteKey(json);
    const isNamed = this.#names.hasField(inner);
    return [this.#name(key), isNamed ? this.#blank(json) : this.value(json, inner)];
  }

  #blank(json: Json): Json {
    // Below 0 are the blanks of numbers that are ids.
    const isBlank = typeof json === 'number' && json < 0 && json > -this.#secrets.keyCount;
    return isBlank ? json : encode(blankStored(json, this.#secrets));
  }

  #fields(json: Fields, trail: Trail): Fields {
    const fields: Fields = {};
    for (const [key, part] of Object.entries(json)) {
      const isCase = key === 'case' && 'state' in json && !this.#names.hasField([...trail, key]);
      // A oneOf's case is the program's word, and a state with a blank there fits no feature.
      const [name, value] =
        isCase && WORD.test(String(part)) ? [key, part] : this.#field(key, part, trail);
      setOwn(fields, name as string, value);
    }
    return fields;
  }

  #tagged(json: Fields, trail: Trail): Json {
    const { [TAG]: tag, value } = json;
    if (value === undefined) return json;
    if (typeof value === 'string' && tag !== 'class') {
      return { ...json, value: this.#spelling(String(tag), value, trail) };
    }
    if (!Array.isArray(value) || tag === 'class')
      return { ...json, value: this.value(value, trail) };
    const blankItem = (item: Json): Json =>
      tag !== 'Set' && Array.isArray(item)
        ? this.#field(item[0]!, item[1]!, trail)
        : this.key(item);
    return { ...json, value: value.map(blankItem) };
  }

  /** For a type that is stored as one string, which must still be read as that type. */
  #spelling(tag: string, text: string, trail: Trail): string {
    if (tag === 'Date') return this.#secrets.has(text) ? new Date(0).toJSON() : text;
    if (tag === 'BigInt') return this.#secrets.blankIn(text) === text ? text : '0';
    if (tag === 'RegExp') return this.#secrets.blankIn(text) === text ? text : '/redacted/';
    if (tag === 'URL') return asUrl(this.#secrets.blankIn(text));
    return /^(Uint8Array|Buffer|ArrayBuffer|DataView)$/.test(tag) ? this.#bytes(text, trail) : text;
  }

  #bytes(base64: string, trail: Trail): string {
    const text = textOf(fromBase64('Uint8Array', base64) as Uint8Array);
    if (text === undefined) return binaryToBase64(this.#secrets.blankIn(base64ToBinary(base64)));
    const blanked = this.#text(text, trail);
    return blanked === text ? base64 : ((encode(toUtf8(blanked)) as Fields).value as string);
  }
}

/** The envelope that docs/saved-state.md describes, of which only the value is the user's. */
function isSavedState(json: Json): json is Fields {
  return isPlainObject(json) && 'detent' in json && 'version' in json && 'value' in json;
}

function asUrl(text: string): string {
  try {
    return new URL(text).href;
  } catch {
    return 'https://redacted.invalid/';
  }
}
