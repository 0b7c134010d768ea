import * as vitest from 'vitest';
import type { TestContext } from 'vitest';

type Test = TestContext['task'];

/** The test that is running. Among concurrent tests it is only the one that started last. */
export function currentTest(): Test | undefined {
  // Before 4.1, only the worker's state has it.
  const runner = Reflect.get(vitest, 'TestRunner') as
    { getCurrentTest?(): Test | undefined } | undefined;
  const worker = Reflect.get(globalThis, '__vitest_worker__') as { current?: Test } | undefined;
  const task = runner?.getCurrentTest ? runner.getCurrentTest() : worker?.current;
  return task?.type === 'test' ? task : undefined;
}
