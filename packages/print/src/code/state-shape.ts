import { isPlainObject } from '@detent/core/internal';
import { accessor } from './literal';

const DISCRIMINANTS = ['case', 'kind', 'type', 'status', 'tag'];
const MAX_DEPTH = 100;

/** What one place in the state has held. It is the nearest thing to its type that a run can know. */
export class StateShape {
  /** It has been null, undefined or absent. */
  mayBeMissing = false;
  readonly #seen = new WeakSet<object>();
  readonly #parts = new Map<string, StateShape>();
  /** The fields of the objects here, by the value of their discriminant. */
  readonly #layouts = new Map<unknown, Set<string>>();

  learn(value: unknown, depth = 0): void {
    if (value === null || value === undefined) this.mayBeMissing = true;
    if (!Array.isArray(value) && !isPlainObject(value)) return;
    if (this.#seen.has(value) || depth > MAX_DEPTH) return;
    this.#seen.add(value);
    if (Array.isArray(value)) {
      const items = this.part(value, '');
      for (const item of value) items.learn(item, depth + 1);
      return;
    }

    const fields = new Map(Object.entries(value).map(([key, field]) => [accessor(key), field]));
    const key = discriminantOf(value);
    const kind = key && value[key];
    const earlier = this.#layouts.get(kind) ?? new Set(fields.keys());
    const layout = new Set([...earlier, ...fields.keys()]);
    this.#layouts.set(kind, layout);
    for (const step of layout) {
      const part = this.part(value, step);
      part.mayBeMissing ||= !earlier.has(step);
      part.learn(fields.get(step), depth + 1);
    }
  }

  /** The shape under `step`, such as `.title` or `[2]`, of a value that is here. */
  part(value: unknown, step: string): StateShape {
    const id = Array.isArray(value) ? '[]' : isOneOf(value) ? value.case + step : step;
    if (!this.#parts.has(id)) this.#parts.set(id, new StateShape());
    return this.#parts.get(id)!;
  }

  /** The field that tells which case of a union a value is, if this place holds a union. */
  discriminant(value: unknown): string | undefined {
    const layouts = [...this.#layouts.values()].map((steps) => [...steps].sort().join());
    return isOneOf(value) || new Set(layouts).size > 1 ? discriminantOf(value) : undefined;
  }
}

function isOneOf(value: unknown): value is { case: string } {
  return discriminantOf(value) === 'case' && Object.hasOwn(value as object, 'state');
}

function discriminantOf(value: unknown): string | undefined {
  if (!isPlainObject(value)) return undefined;
  return DISCRIMINANTS.find((key) => typeof value[key] === 'string');
}
