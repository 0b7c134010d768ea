import type { Canonical } from '@detent/core/internal';
import { readingsOf } from '../diff/readings';
import { type Doc, oneLine } from './layout';
import { visible } from './literal';
import { ValueWriter } from './value-code';

/** Writes for a reader where the code would be roundabout: `Point { x: 1 }`, `[a function]`. */
class DisplayWriter extends ValueWriter {
  protected override gap(what: string): Doc {
    return `[${visible(what)}]`;
  }

  protected override writeObject(value: object, form: Canonical): Doc {
    if (form.recipe) return this.writeRecipe(form.recipe);
    if (!form.prototype || form.kind === 'opaque') return super.writeObject(value, form);
    const fields = form.hasPrivateFields
      ? [...form.fields, ...readingsOf(value)]
      : [...form.fields];
    const hasContents = form.kind !== 'object' && form.kind !== 'error';
    return [
      visible(form.name),
      hasContents ? ['(', this.writeBuiltIn(form), ')'] : '',
      fields.length || !hasContents ? [' ', this.fields(fields)] : '',
    ];
  }
}

/** A value as a message shows it. */
export const display = (value: unknown): Doc => new DisplayWriter().write(value);

/** A value on one line, cut short if it is long. */
export function displayBriefly(value: unknown, limit = 100): string {
  const text = oneLine(display(value));
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
