/** What `JSON.parse` returns. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** The key that marks an object as a value that JSON lacks. docs/log-format.md lists them all. */
export const TAG = '$detent';

/** How deep a value may nest. */
export const MAX_DEPTH = 500;

/** Reading a BigInt takes more than linear time. */
export const MAX_BIGINT_DIGITS = 100_000;

/** A plain assignment to `__proto__` would replace the prototype. */
export function setOwn(object: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

export type Path = (string | number)[];

/** Spells a path as code does: `state.rows[3]["first name"]`. A very long one loses its middle. */
export function spellPath([root, ...keys]: Path): string {
  const steps = keys.map((key) =>
    typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key)
      ? `.${key}`
      : `[${JSON.stringify(key)}]`,
  );
  if (steps.length > 24) steps.splice(12, steps.length - 16, '…');
  return `${root}${steps.join('')}`;
}

/** An Error with a `code` and the `path` of the value at fault. */
export function refusal(code: string, path: Path, problem: string): Error {
  const spelt = spellPath(path);
  return Object.assign(new Error(`${spelt} ${problem}`), { code, path: spelt });
}

export function tooDeep(path: Path): Error {
  return refusal('value-too-deep', path, `is nested more than ${MAX_DEPTH} levels deep.`);
}
