import { isPlainObject } from '@detent/core/internal';
import type { ActionEntry } from '../log/entry';
import { quote } from '../log/log-error';
import type { JsonObject } from '../log/object-splitter';
import { readEntry } from '../log/read-entry';

/** A string in either kind of quotes, a word with the colon after it if any, or a last comma. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|([\w$]+)(\s*:)?|,(?=\s*[\]}])/g;

/** Reads the dispatcher's text: a line of a log, with JavaScript's quotes, keys and commas allowed. */
export function typedEntry(text: unknown): ActionEntry {
  const object = typeof text === 'string' ? parse(text) : undefined;
  if (!isPlainObject(object) || !('type' in object)) {
    throw new Error(
      "write an action such as { type: 'rows.renamed', ids: [1], payload: 'Milk' }. " +
        'It is read as data, and never run as code.',
    );
  }
  const stray = Object.keys(object).find((key) => !['type', 'ids', 'payload'].includes(key));
  if (stray !== undefined) {
    throw new Error(`an action has no key ${quote(stray)}. Its data belongs under "payload".`);
  }
  return readEntry(object as JsonObject, 1, () => {}) as ActionEntry;
}

function parse(text: string): unknown {
  const json = text.replace(TOKEN, (token, quoted?: string, word?: string, colon?: string) => {
    if (quoted !== undefined) return `"${quoted.replace(/\\.|"/g, requote)}"`;
    if (colon) return `"${word}":`;
    return token === ',' ? '' : token;
  });
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function requote(characters: string): string {
  if (characters === '"') return '\\"';
  return characters === "\\'" ? "'" : characters;
}
