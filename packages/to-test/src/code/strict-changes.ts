import { accessor, ChangeWriter, primitiveLiteral, type ValueWriter } from '@detent/print/internal';
import type { StateShape } from './state-shape';

interface Level {
  readonly path: string;
  readonly value: unknown;
  readonly shape: StateShape;
}

/** Writes closures that strict TypeScript accepts: with `!` where needed, and unions narrowed. */
export class StrictChanges extends ChangeWriter {
  readonly #levels: Level[] = [];

  /** `assert` gives the name of a function that narrows. */
  constructor(
    values: ValueWriter,
    private readonly root: StateShape,
    private readonly optionals: ReadonlySet<string>,
    private readonly assert: () => string,
  ) {
    super({}, values);
  }

  override edit(path: string, before: unknown, after: unknown): boolean {
    const outer = this.#levels.at(-1);
    const step = path.slice(outer?.path.length);
    const shape = outer ? outer.shape.part(outer.value, step) : this.root;
    const mayBeMissing =
      outer && (step.startsWith('[') || shape.mayBeMissing || this.optionals.has(step));
    const present = mayBeMissing ? `${path}!` : path;

    const first = this.statements.length;
    this.#levels.push({ path: present, value: before, shape });
    const isEdited = super.edit(present, before, after);
    this.#levels.pop();

    const key = isEdited ? shape.discriminant(before) : undefined;
    if (key) {
      const value = primitiveLiteral(Reflect.get(before as object, key));
      this.statements.splice(first, 0, `${this.assert()}(${present}${accessor(key)} === ${value})`);
    }
    return isEdited;
  }
}
