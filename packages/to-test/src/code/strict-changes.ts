import { type StateShape, StrictChanges as Writer } from '@detent/print/internal';
import type { ScopedValues } from './scoped-values';

/** Closures that compile under the strictest settings, with unions narrowed by `assert`. */
export class StrictChanges extends Writer {
  /** `assert` gives the name of a function that narrows. */
  constructor(
    values: ScopedValues,
    shape: StateShape,
    optionals: ReadonlySet<string>,
    assert: () => string,
  ) {
    super({}, values, { ...values.typing!, shape, optionals, checksIndexes: true, assert });
  }
}
