import { type Json, MAX_DEPTH, setOwn } from '@detent/codec/internal';
import { MAX_ENTRY_LENGTH } from './entry';
import { parseInnerJson } from './json-syntax';
import { quote } from './log-error';

const PATH_STEP = /\.(\w+)|\[(\d+)\]|\[("(?:[^\\"]|\\.)*")\]/g;

/**
 * Reads jsan, the JSON with tags such as `{"$jsan":"d1000"}` that Redux DevTools writes. References
 * become copies. Throws a plain Error for what is damaged, or cannot be made again.
 */
export class JsanReader {
  // References to references can describe a vast value in a few bytes.
  #room = MAX_ENTRY_LENGTH / 4;

  /** Revives `part` of a document, against whose `root` the references are spelt. */
  revive(part: Json | undefined, root: Json, depth = 0): unknown {
    if (depth > MAX_DEPTH)
      throw new Error(`a value holds itself, or nests past ${MAX_DEPTH} levels`);
    this.#room -= typeof part === 'string' ? 1 + (part.length >> 4) : 1;
    if (this.#room < 0) throw new Error('its references expand to more than can be read');
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) return part.map((item) => this.revive(item, root, depth + 1));
    if (typeof part.$jsan === 'string') return this.#reviveTag(part.$jsan, root, depth + 1);

    const fields = {};
    for (const [key, field] of Object.entries(part)) {
      // Data under the tag's own key is wrapped in a list.
      const data = key === '$jsan' && Array.isArray(field) ? field[0] : field;
      setOwn(fields, key, this.revive(data, root, depth + 1));
    }
    return fields;
  }

  #reviveTag(tag: string, root: Json, depth: number): unknown {
    this.#room -= tag.length >> 4;
    const rest = tag.slice(1);
    switch (tag[0]) {
      case '$':
        return this.revive(follow(tag, root), root, depth);
      case 'd':
        return new Date(Number(rest));
      case 'r':
        return new RegExp(rest.slice(rest.indexOf(',') + 1), rest.slice(0, rest.indexOf(',')));
      case 'e':
        return Object.defineProperty(new Error(rest), 'stack', { value: `Error: ${rest}` });
      case 'u':
        return undefined;
      case 'n':
        return NaN;
      case 'i':
        return Infinity;
      case 'y':
        return -Infinity;
      case 'm':
        return new Map(this.#reviveContents(rest, depth) as [unknown, unknown][]);
      case 'l':
        return new Set(this.#reviveContents(rest, depth));
      default:
        throw new Error(`${quote(tag)} stands for a function or a symbol, which is not data`);
    }
  }

  #reviveContents(text: string, depth: number): unknown[] {
    const contents = parseInnerJson(text);
    // jsan spells a reference into a Map or a Set just like one to the document around it, so
    // following one could give the wrong object.
    if (text.includes('{"$jsan":"$')) {
      throw new Error('a Map or a Set shares an object with another place, which the export loses');
    }
    return this.revive(contents, contents, depth) as unknown[];
  }
}

function follow(path: string, root: Json): Json {
  let value = root;
  for (const [, word, index, quoted] of path.matchAll(PATH_STEP)) {
    const key = word ?? index ?? (JSON.parse(quoted!) as string);
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) {
      throw new Error(`the reference ${quote(path)} leads nowhere`);
    }
    value = (value as Record<string, Json>)[key]!;
  }
  return value;
}
