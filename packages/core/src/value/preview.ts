import { kindOf, tagOf } from './kind';
import { libraryValueOf } from './library-values';
import { isDeadDraft } from './original';
import { isPlainObject } from './plain';

const MOST_ITEMS = 20;
const LONGEST_TEXT = 200;

/** A value on one line, cut short where it is large. Control characters are escaped. */
export function preview(value: unknown, depth = 4): string {
  if (typeof value === 'string') {
    const text = value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}…` : value;
    return escapeControls(JSON.stringify(text));
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return '[function]';
  if (typeof value !== 'object' || !value)
    return Object.is(value, -0) ? '-0' : escapeControls(String(value));
  if (isDeadDraft(value)) return '[dead draft]';
  const tag = tagOf(value);
  if (tag === 'Date') return `Date(${(value as Date).toJSON()})`;
  if (value instanceof Error || tag === 'Error' || tag === 'RegExp' || tag === 'URL')
    return escapeControls(String(value));
  if (isPlainObject(value)) {
    if (!kindOf(value)) return '[React element]';
  } else {
    const library = libraryValueOf(value);
    if (library) return escapeControls(`${library.name}(${library.contents.join(', ')})`);
  }
  if (!depth) return '…';

  const inner = (item: unknown): string => preview(item, depth - 1);
  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  if (tag === 'Set') return `Set {${list([...(value as Set<unknown>)], inner)}}`;
  if (tag === 'Map')
    return `Map {${list([...(value as Map<unknown, unknown>)], ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  const fields = list(Object.entries(value), ([key, item]) => `${previewKey(key)}: ${inner(item)}`);
  return `${isPlainObject(value) ? '' : `${value.constructor?.name} `}${fields ? `{ ${fields} }` : '{}'}`;
}

export function previewKey(key: string): string {
  return /^[\w$]+$/.test(key) ? key : preview(key);
}

function list<T>(items: readonly T[], show: (item: T) => string): string {
  const shown = items.slice(0, MOST_ITEMS).map(show);
  if (items.length > MOST_ITEMS) shown.push(`… ${items.length - MOST_ITEMS} more`);
  return shown.join(', ');
}

/** Keeps text from moving a terminal's cursor, or reordering what is around it. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
