import type { CodeStyle } from './layout';

type Quote = CodeStyle['quote'];

const shortEscapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function escapeCharacter(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return shortEscapes[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`);
}

/** Spells out whatever could end a line, drive a terminal or pass unseen. */
export const visible = (text: string): string =>
  text.replace(/(?! )[\p{C}\p{Z}]/gu, escapeCharacter);

export function stringLiteral(text: string, preferred: Quote = "'"): string {
  const other = preferred === "'" ? '"' : "'";
  const quote = text.split(preferred).length > text.split(other).length ? other : preferred;
  return quote + visible(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)) + quote;
}

export const isIdentifier = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);

/** The best guess at the variable that holds a feature or a key: `'Search API'` gives `SearchAPI`. */
export function variableFor(name: string): string {
  if (name.startsWith('oneOf(')) return 'Root';
  return name.replace(/[^\p{ID_Continue}$]/gu, '').replace(/^(?=\d|$)/, '_');
}

export function primitiveLiteral(value: unknown, quote?: Quote): string {
  if (typeof value === 'string') return stringLiteral(value, quote);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'symbol') return Object.is(value, -0) ? '-0' : String(value);
  const maker = Symbol.keyFor(value) === undefined ? 'Symbol' : 'Symbol.for';
  return `${maker}(${stringLiteral(value.description ?? '', quote)})`;
}

/** A key as an object literal spells it. */
export function keyLiteral(key: PropertyKey, quote?: Quote): string {
  // Written bare, `__proto__` would set the prototype.
  if (typeof key !== 'string' || key === '__proto__') return `[${primitiveLiteral(key, quote)}]`;
  return isIdentifier(key) ? key : stringLiteral(key, quote);
}

/** `.name`, or `['first name']`. */
export function accessor(key: PropertyKey, quote?: Quote): string {
  return typeof key === 'string' && isIdentifier(key)
    ? `.${key}`
    : `[${primitiveLiteral(key, quote)}]`;
}
