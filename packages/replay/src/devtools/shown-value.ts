import type { Classes } from '@detent/codec';
import { encode, type Json, MAX_DEPTH, type Path, spellPath, TAG } from '@detent/codec/internal';
import { isPlainObject, preview } from '@detent/core/internal';
import { LOST } from '../log/devtools-export';
import { messageOf } from '../log/log-error';

/** The monitor takes an object with this key for one of jsan's tags. */
const JSAN = '$jsan';

/**
 * A value for the monitor, in the log's encoding, so that an export has all of it. A part that
 * cannot be stored is described in its place.
 */
export function shownValue(value: unknown, root: string, classes: Classes): Json {
  const ancestors: unknown[] = [];

  function show(part: unknown, path: Path): Json {
    let hasJsanKey = false;
    const replace = (key: string, field: unknown): unknown => {
      hasJsanKey ||= key === JSAN;
      return field;
    };
    try {
      const json = encode(part, { root: spellPath(path), classes, replace });
      return hasJsanKey ? hideFromJsan(json) : json;
    } catch (error) {
      const canEnter = !ancestors.includes(part) && path.length < MAX_DEPTH;
      const isPartly = canEnter && (error as { path?: string }).path !== spellPath(path);
      if (!isPartly || !(Array.isArray(part) || isPlainObject(part))) {
        return { [TAG]: LOST, value: preview(part), why: messageOf(error) };
      }
    }
    ancestors.push(part);
    const shown = Array.isArray(part)
      ? Array.from(part, (item, index) => show(item, [...path, index]))
      : toObject(Object.entries(part!).map(([key, field]) => [key, show(field, [...path, key])]));
    ancestors.pop();
    return shown;
  }

  return show(value, [root]);
}

/** The same encoded value, with no object that has jsan's key. */
export function hideFromJsan(json: Json): Json {
  if (typeof json !== 'object' || !json) return json;
  if (Array.isArray(json)) return json.map(hideFromJsan);
  const fields = Object.entries(json).map(([key, field]): Field => [key, hideFromJsan(field)]);
  return TAG in json ? Object.fromEntries(fields) : toObject(fields);
}

type Field = [string, Json];

function toObject(fields: Field[]): Json {
  const looksTagged = fields.some(([key]) => key === JSAN || key === TAG);
  return looksTagged ? { [TAG]: 'Object', value: fields } : Object.fromEntries(fields);
}
