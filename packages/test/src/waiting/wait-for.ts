import { equal } from '@detent/core';
import { displayBriefly } from '@detent/print/internal';
import { CallSite, failure } from '../failure';
import { warnOfUnknownOptions } from '../unknown-options';
import { follow, type KeyPath, type ValueAt } from './key-path';
import { DEFAULT_TIMEOUT, poll, WAIT_OPTIONS, type WaitOptions } from './poll';

const show = (value: unknown): string => displayBriefly(value, 1000);

interface Subscribable {
  subscribe(listener: () => void): () => void;
}

// `subscribe` alone is not enough to go by: on a model it might sign somebody up for a newsletter.
const isStore = (object: object): object is Subscribable =>
  ['subscribe', 'dispatch'].every((key) => typeof Reflect.get(object, key) === 'function');

/**
 * Waits until the value at a key path equals `expected`, or passes it as a predicate, and resolves
 * with that value. A store is also checked after each change, so a brief state is not missed.
 *
 * @example await waitFor(model, 'user.name', 'Ada');
 */
export async function waitFor<T extends object, Path extends string>(
  object: T,
  path: Path extends KeyPath<T, Path> ? Path : KeyPath<T, Path>,
  expected: NoInfer<ValueAt<T, Path>> | ((value: ValueAt<T, Path>) => boolean),
  options: WaitOptions = {},
): Promise<ValueAt<T, Path>> {
  const site = new CallSite(waitFor);
  warnOfUnknownOptions('waitFor', options, WAIT_OPTIONS, () => site);
  const isPredicate = typeof expected === 'function';
  const matches = isPredicate
    ? (expected as (value: unknown) => boolean)
    : (value: unknown) => equal(value, expected);
  let last: ReturnType<typeof follow> = { value: undefined };
  let thrown: { cause: unknown } | undefined;
  let passed = false;

  function check(): boolean {
    if (passed) return true;
    try {
      thrown = undefined;
      last = follow(object, path);
      passed = matches(last.value);
    } catch (cause) {
      thrown = { cause };
    }
    return passed;
  }

  const watch = isStore(object)
    ? (succeed: () => void) => object.subscribe(() => check() && succeed())
    : undefined;
  if (await poll(check, options, watch)) return last.value as ValueAt<T, Path>;

  const wanted = isPredicate ? `pass ${String(expected)}` : `be ${show(expected)}`;
  const message = [
    `Waited ${options.timeout ?? DEFAULT_TIMEOUT} ms for \`${path}\` to ${wanted}.`,
    `The last value seen was ${show(last.value)}${last.missing ? `: there is no \`${last.missing}\`` : ''}.`,
    ...(thrown ? [`The last check threw ${String(thrown.cause)}`] : []),
  ].join('\n');
  throw failure('wait-for-timeout', message, site, thrown?.cause);
}
