import type { Json } from '@detent/codec/internal';
import { isPlainObject } from '@detent/core/internal';
import { FORMAT_VERSION, type LogEntry } from './entry';
import { logError, quote } from './log-error';
import type { JsonObject } from './object-splitter';

type Rule = [description: string, holds: (value: unknown) => boolean];
type Rules = Map<string, Rule>;

const isText = (value: unknown): boolean => typeof value === 'string';
const isId = (value: unknown): boolean => isText(value) || typeof value === 'number';

const anything: Rule = ['', () => true];
const text: Rule = ['a string', isText];
const time: Rule = ['a number', Number.isFinite];
const count: Rule = [
  'a whole number',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
];
const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const names: Rule = ['a list of strings', (value) => Array.isArray(value) && value.every(isText)];

const USE = {
  call: names,
  get: names,
  args: ['a list', Array.isArray],
  value: anything,
  threw: anything,
  lost: text,
} satisfies Record<string, Rule>;

function isUse(use: unknown): boolean {
  return (
    isPlainObject(use) &&
    'call' in use !== 'get' in use &&
    Object.entries(USE).every(([key, [, holds]]) => !(key in use) || holds(use[key]))
  );
}

const rulesOf = (rules: Record<string, Rule>): Rules => new Map(Object.entries(rules));

const RULES: Record<LogEntry['kind'], Rules> = {
  header: /* @__PURE__ */ rulesOf({
    detent: ['a version such as 1', (value) => value === FORMAT_VERSION],
    feature: text,
    started: text,
    classes: names,
    redacted: names,
    skipped: count,
    answers: flag,
    lost: text,
    unlisted: names,
    state: anything,
    shared: ['an object', isPlainObject],
  }),
  action: /* @__PURE__ */ rulesOf({
    type: text,
    ids: ['a list of strings and numbers', (value) => Array.isArray(value) && value.every(isId)],
    payload: anything,
    at: time,
    cause: count,
    subscription: flag,
    reads: [
      'a list such as [{"call":["Uuid","next"],"value":"a"}]',
      (value) => Array.isArray(value) && value.every(isUse),
    ],
    threw: [
      'an object with a "name" and a "message"',
      (value) => isPlainObject(value) && isText(value.name) && isText(value.message ?? ''),
    ],
    lost: text,
    unlisted: names,
    check: ['8 hexadecimal digits', (value) => isText(value) && /^[\da-f]{8}$/.test(`${value}`)],
  }),
  event: /* @__PURE__ */ rulesOf({
    ...USE,
    event: text,
    id: count,
    at: time,
    cause: count,
    subscription: flag,
    async: ['"promise" or "iterable"', (value) => value === 'promise' || value === 'iterable'],
    code: text,
    message: text,
  }),
};

export function kindOf(object: JsonObject): LogEntry['kind'] | undefined {
  if ('type' in object) return 'action';
  if ('detent' in object) return 'header';
  return 'event' in object ? 'event' : undefined;
}

/** Checks one object of a log. Keys that this version does not know are left out, and named. */
export function readEntry(
  object: JsonObject,
  line: number,
  onUnknownKey: (key: string, kind: LogEntry['kind'], line: number) => void,
): LogEntry {
  const kind = kindOf(object);
  if (!kind) {
    const keys = Object.keys(object).slice(0, 5).map(quote).join(', ');
    const problem = `an action needs a "type", as in {"type":"saved"}. This has ${keys || 'no keys'}.`;
    throw logError('log-bad-entry', line, problem);
  }
  if (kind === 'header') refuseNewerFormat(object.detent, line);

  const entry: Record<string, unknown> = { kind, line };
  for (const key in object) {
    const rule = RULES[kind].get(key);
    if (!rule) onUnknownKey(key, kind, line);
    else if (rule[1](object[key])) entry[key] = object[key];
    else throw logError('log-bad-entry', line, `the ${kind}'s "${key}" must be ${rule[0]}.`);
  }
  return entry as unknown as LogEntry;
}

function refuseNewerFormat(version: Json | undefined, line: number): void {
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw logError(
    'log-newer-version',
    line,
    `the log is in format version ${version}, which is newer than this Detent reads ` +
      `(version ${FORMAT_VERSION}). Update Detent.`,
  );
}
