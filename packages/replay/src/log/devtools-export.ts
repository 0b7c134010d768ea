import { encode, type Json, TAG } from '@detent/codec/internal';
import { isPlainObject } from '@detent/core/internal';
import { FORMAT_VERSION } from './entry';
import { JsanReader } from './jsan';
import { parseInnerJson } from './json-syntax';
import { logError, messageOf } from './log-error';
import type { JsonObject } from './object-splitter';

/** The type of a step that stands for actions which were not recorded. Only its state counts. */
export const GAP = '@@PAUSED';

/** The tag of a value that the plugin could show, but not store. */
export const LOST = 'lost';

/** A Redux store exports its actions as one string; a `connect()` store, its whole history. */
export function isDevToolsExport(object: JsonObject): boolean {
  return (
    'actionsById' in object ||
    'preloadedState' in object ||
    (typeof object.payload === 'string' && /^\s*\[/.test(object.payload))
  );
}

/** The headers and the actions that an export of Redux DevTools stands for. */
export function readDevToolsExport(file: JsonObject, line: number): JsonObject[] {
  try {
    const reader = new JsanReader();
    if (!('actionsById' in file)) return readActionList(file, reader);
    const steps = readHistory(file, (part) => reader.revive(part as Json, file));
    return asLog(steps.filter(({ skipped, refused }) => !skipped && !refused));
  } catch (cause) {
    const problem = `this Redux DevTools export cannot be read: ${messageOf(cause)}`;
    throw logError('log-bad-export', line, problem, cause);
  }
}

function readActionList(file: JsonObject, reader: JsanReader): JsonObject[] {
  const revive = (key: string): unknown => {
    try {
      const text = file[key];
      if (typeof text !== 'string') throw new Error('expected a string of JSON');
      const root = parseInnerJson(text);
      return reader.revive(root, root);
    } catch (cause) {
      throw new Error(`in "${key}", ${messageOf(cause)}`, { cause });
    }
  };
  const state = 'preloadedState' in file ? revive('preloadedState') : undefined;
  const actions = revive('payload');
  if (!Array.isArray(actions)) throw new Error('"payload" does not hold a list of actions');
  return [toHeader(state), ...actions.map(toLine).filter(({ type }) => !isDevToolsOwn(type))];
}

/** One step of a connected store's history, as a header or an action of a log. */
export interface ExportedStep {
  readonly id: unknown;
  readonly line: JsonObject;
  readonly skipped?: boolean;
  /** It could not run after a skip, so it changed nothing. */
  readonly refused?: boolean;
}

/** `revive` undoes jsan, which the plugin's own histories do without. */
export function readHistory(file: object, revive: (part: unknown) => unknown): ExportedStep[] {
  const ids = fieldOf(file, 'stagedActionIds');
  const skippedIds = fieldOf(file, 'skippedActionIds') ?? [];
  if (!isIdList(ids) || !isIdList(skippedIds)) {
    throw new Error('"stagedActionIds" and "skippedActionIds" must be lists of numbers');
  }
  const skipped = new Set<unknown>(skippedIds);
  const wrapperOf = (id: unknown): unknown => fieldOf(fieldOf(file, 'actionsById'), id);
  const ownHeader = fieldOf(wrapperOf(ids[0]), 'header');
  const isOwn = isPlainObject(ownHeader);
  const holdsShared = fieldOf(wrapperOf(ids[0]), 'holdsShared') === true;
  const statesIn = (whole: unknown): object =>
    holdsShared
      ? { state: fieldOf(whole, 'state'), shared: fieldOf(whole, 'shared') }
      : { state: whole };

  return (ids.length ? ids : [0]).flatMap((id: unknown, position): ExportedStep[] => {
    const wrapper = wrapperOf(id);
    const computed = fieldOf(fieldOf(file, 'computedStates'), position);
    const action = fieldOf(wrapper, 'action');
    // The first state is the one after the first action, so that action is not run again.
    if (!position || fieldOf(action, 'type') === GAP) {
      const state = fieldOf(computed, 'state');
      if (position && state === undefined) throw new Error(`there is no state after ${GAP}`);
      const line = isOwn ? ownLine({ ...ownHeader, ...statesIn(state) }) : toHeader(revive(state));
      return [{ id, line }];
    }
    if (!isOwn) {
      const line = toLine(revive(action), position - 1);
      return isDevToolsOwn(line.type) ? [] : [{ id, line, skipped: skipped.has(id) }];
    }
    const recorded = fieldOf(wrapper, 'recorded') as object | undefined;
    const line = ownLine({ ...requireAction(action, position - 1), ...recorded });
    const refused = !!fieldOf(computed, 'error') && !line.threw;
    return [{ id, line, skipped: skipped.has(id), refused }];
  });
}

/** In a history a `cause` is an id, and in a log it is a place in the session. */
function asLog(steps: readonly ExportedStep[]): JsonObject[] {
  const places = new Map<unknown, number>();
  return steps.map(({ id, line }) => {
    if ('type' in line) places.set(id, places.size + 1);
    else places.clear();
    return 'cause' in line ? { ...line, cause: places.get(line.cause) ?? 0 } : line;
  });
}

function isIdList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every(Number.isInteger);
}

function fieldOf(holder: unknown, key: unknown): unknown {
  const isKey = typeof key === 'string' || typeof key === 'number';
  const has = isKey && Object(holder) === holder && Object.hasOwn(holder as object, key);
  return has ? (holder as Record<string, unknown>)[key] : undefined;
}

/** The plugin's values are in the log's encoding already. */
function ownLine({ state, shared, payload, ...rest }: Record<string, unknown>): JsonObject {
  const lost = findLoss([state, shared, payload]);
  if (lost !== undefined) return { ...rest, lost } as JsonObject;
  if (state !== undefined) rest.state = state;
  if (shared !== undefined) rest.shared = shared;
  if (payload !== undefined) rest.payload = payload;
  return rest as JsonObject;
}

function findLoss(value: unknown): string | undefined {
  for (const parts = [value]; parts.length;) {
    const part = parts.pop();
    if (fieldOf(part, TAG) === LOST) return `${fieldOf(part, 'why')}`;
    if (Object(part) === part) for (const inner of Object.values(part!)) parts.push(inner);
  }
}

export function toHeader(state: unknown): JsonObject {
  const header: JsonObject = { detent: FORMAT_VERSION };
  if (state !== undefined) header.state = encode(state, { root: 'state' });
  return header;
}

function toLine(given: unknown, index: number): JsonObject {
  const action = requireAction(given, index);
  const line: JsonObject = { type: action.type as string };
  for (const key of ['ids', 'payload']) {
    if (action[key] !== undefined) line[key] = encode(action[key], { root: key });
  }
  return line;
}

function requireAction(action: unknown, index: number): Record<string, unknown> {
  if (isPlainObject(action) && typeof action.type === 'string') return action;
  throw new Error(`action ${index + 1} has no "type"`);
}

export function isDevToolsOwn(type: unknown): boolean {
  return typeof type === 'string' && /^@@(INIT$|redux\/)/.test(type);
}
