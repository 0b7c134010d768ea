import { equal } from '@detent/core';
import { messageOf } from '@detent/replay/internal';

// As much of vitest as a generated test uses. The real one works only inside its runner.

const ANYTHING = Symbol('anything');

function assert(holds: boolean): void {
  if (!holds) throw new Error('an assertion fails');
}

function expect(actual: unknown) {
  return {
    toEqual(args: unknown[]): void {
      const given = (actual ?? []) as unknown[];
      assert(
        equal(
          given,
          args.map((arg, at) => (arg === ANYTHING ? given[at] : arg)),
        ),
      );
    },
    not: { toBe: (unwanted: unknown): void => assert(actual !== unwanted) },
    rejects: {
      toThrow: (part = ''): Promise<void> =>
        (actual as Promise<unknown>).then(
          () => assert(false),
          (error: unknown) => assert(messageOf(error).includes(part)),
        ),
    },
  };
}

function fn(byDefault?: () => unknown): object {
  const calls: unknown[][] = [];
  const once: (() => unknown)[] = [];
  const mock = (...args: unknown[]): unknown => {
    calls.push(args);
    return (once.shift() ?? byDefault)?.();
  };
  return Object.assign(mock, {
    mock: { calls },
    mockReturnValueOnce: (value: unknown) => once.push(() => value),
    mockImplementationOnce: (implementation: () => unknown) => once.push(implementation),
  });
}

export const vitestStandIn = {
  assert,
  expect: Object.assign(expect, { any: () => ANYTHING, anything: () => ANYTHING }),
  vi: { fn },
};
