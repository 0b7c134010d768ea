import { isObject, isPlainObject } from '@detent/core/internal';
import { type ChangeOptions, ChangeWriter, lastNameIn } from './change-code';
import type { Traits } from './declarations';
import { accessor, primitiveLiteral } from './literal';
import type { StateShape } from './state-shape';
import type { Typing } from './typing';
import type { ValueWriter } from './value-code';

interface Level {
  /** With its `!`, if it needs one. */
  readonly path: string;
  readonly value: unknown;
  readonly shape: StateShape;
  readonly traits: Traits;
}

/** Each of its cases has every field, so it needs no narrowing. */
const isLoadable = (value: unknown): boolean =>
  isPlainObject(value) && /^(notRequested|loading|loaded|failed)$/.test(String(value.status));

const isResult = (value: Record<string, unknown>): boolean =>
  typeof value.ok === 'boolean' && (value.ok ? 'value' : 'error') in value;

/** Its buttons are a union, and a changed dialog is another dialog anyway. */
const isDialog = (value: unknown): boolean =>
  isPlainObject(value) && typeof value.title === 'string' && Array.isArray(value.buttons);

/** Writes closures that strict TypeScript accepts: with `!` where needed, and unions narrowed. */
export class StrictChanges extends ChangeWriter {
  readonly #levels: Level[] = [];

  constructor(
    options: ChangeOptions,
    values: ValueWriter,
    private readonly typing: Typing,
  ) {
    super(options, values);
  }

  override edit(path: string, before: unknown, after: unknown): boolean {
    if (!isObject(before) || !isObject(after)) return false;
    const isRoot = this.#levels.length === 0;
    const level = this.#levelAt(path, before);
    const key = this.#discriminant(level);
    const isSwitched = key !== undefined && Reflect.get(before, key) !== Reflect.get(after, key);
    if (isSwitched) return isRoot && this.replaceRoot(path, before, after);
    const isVague = key === undefined && level.traits.isVague && !isLoadable(before);
    if (!isRoot && (isVague || isDialog(before))) return false;

    const first = this.statements.length;
    this.#levels.push(level);
    const isEdited = super.edit(level.path, before, after);
    this.#levels.pop();
    if (isEdited && key !== undefined)
      this.statements.splice(first, 0, this.#narrowing(level, key));
    return isEdited;
  }

  #levelAt(path: string, value: unknown): Level {
    const { declarations, optionals, checksIndexes, shape: root } = this.typing;
    const outer = this.#levels.at(-1);
    if (!outer) return { path, value, shape: root, traits: {} };

    const step = path.slice(outer.path.length);
    const shape = outer.shape.part(outer.value, step);
    const isIndexed = Array.isArray(outer.value) || !!outer.traits.isKeyed;
    const own = Array.isArray(outer.value) ? {} : declarations.field(lastNameIn(step));
    const given = (isIndexed && outer.traits.within) || {};
    const traits = {
      isVague: own.isVague || given.isVague,
      isKeyed: own.isKeyed || given.isKeyed,
      within: own.within ?? given.within,
    };
    const mayBeMissing =
      own.mayBeMissing ||
      given.mayBeMissing ||
      shape.mayBeMissing ||
      optionals.has(step) ||
      (step === '.value' && isLoadable(outer.value)) ||
      (checksIndexes && (isIndexed || step.startsWith('[')));
    return { path: mayBeMissing ? `${path}!` : path, value, shape, traits };
  }

  /** The field that tells which case of a union the value is, if it is one. */
  #discriminant({ value, shape }: Level): string | undefined {
    if (!isPlainObject(value)) return undefined;
    const declared = this.typing.declarations.discriminant(value);
    if (declared !== undefined || isLoadable(value)) return declared;
    return shape.discriminant(value) ?? (isResult(value) ? 'ok' : undefined);
  }

  #narrowing({ path, value }: Level, key: string): string {
    const { quote } = this.options;
    const field = path + accessor(key, quote);
    const literal = primitiveLiteral(Reflect.get(value as object, key), quote);
    const { assert } = this.typing;
    // A TypeError, as from reaching through null, tells record mode that the closure is stale.
    return assert
      ? `${assert()}(${field} === ${literal})`
      : `if (${field} !== ${literal}) throw new TypeError()`;
  }
}
