import { deepCopy, equal } from '@detent/core';
import { changeCode, closureCode, diff } from '@detent/print/internal';
import { CallSite, failure, indented, paragraphs } from './failure';

/**
 * Runs `act`, and asserts everything that it changes in a model, as a TestStore does for a state.
 * `expected` edits a copy of the model as it was. Without it, nothing may change.
 *
 * @param model The object, or a function that gathers the values to watch.
 * @example
 * await assertChanges(cart, () => cart.add('tea'), (c) => { c.items.push('tea'); });
 */
export async function assertChanges<Model extends object>(
  model: Model | (() => Model),
  act: () => unknown,
  expected?: (copy: Editable<Model>) => void,
): Promise<void> {
  const site = new CallSite(assertChanges);
  const read = (): Model => (typeof model === 'function' ? model() : model);
  const name = typeof model === 'function' ? 'The model' : (model.constructor?.name ?? 'Object');

  function copyOf(value: Model): Model {
    let copy: Model;
    try {
      copy = deepCopy(value);
    } catch (cause) {
      throw failure('cannot-copy', paragraphs((cause as Error).message, orGather), site, cause);
    }
    if (equal(copy, value)) return copy;
    const what = `${name} does not equal its own copy, so its changes cannot be asserted.`;
    throw failure(
      'cannot-copy',
      paragraphs(what, indented(diff(value, copy, ['Model', 'Copy']), 2), orGather),
      site,
    );
  }

  const before = copyOf(read());
  await act();
  const after = read();
  const wanted = deepCopy(before);
  expected?.(wanted as Editable<Model>);

  const changed = !equal(before, after);
  if (equal(wanted, after)) {
    if (changed || !expected) return;
    const message = `${name} did not change, and the closure changes nothing. Leave the closure out.`;
    throw failure('closure-changes-nothing', message, site);
  }
  const options = { parameter: 'm', editsInstances: true };
  const closure = closureCode(changeCode(before, after, options).lines, options);
  const message = paragraphs(
    expected
      ? `${name} did not change as the test expects.`
      : `${name} changed, and the test does not say how.`,
    indented(diff(wanted, after), 2),
    changed
      ? 'If the model is right, assert this:'
      : 'If the model is right, leave the closure out.',
    changed && indented(closure),
  );
  throw failure(expected ? 'state-mismatch' : 'unasserted-change', message, site);
}

type Editable<Model> = { -readonly [Key in keyof Model]: Model[Key] };

const orGather =
  'Or pass a function that gathers what can be seen: assertChanges(() => ({ total: cart.total }), …).';
