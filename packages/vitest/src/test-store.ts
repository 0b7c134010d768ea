import type { AnyFeature } from '@detent/core';
import type { OptionsArgument } from '@detent/core/internal';
import { TestStore, type TestStoreOptions } from '@detent/test';
import { CallSite, failure, type Session, sessionOf, startRecording } from '@detent/test/internal';
import type { TestContext } from 'vitest';
import { currentTest } from './current-test';
import { record } from './record/start';

/** The options of `testStore`. */
export interface VitestStoreOptions<F> extends TestStoreOptions<F> {
  /** The argument of the test's function. A concurrent test must pass it. */
  readonly test?: TestContext;
}

function contextOf(given: TestContext | undefined, site: CallSite): TestContext {
  const test = currentTest();
  if (given) return given;
  if (test && !test.concurrent) return test.context;
  const message = test
    ? 'testStore cannot tell which concurrent test called it. Pass the context: ' +
      "`it.concurrent('…', async (test) => { const store = testStore(Feature, { test }); })`."
    : 'testStore was called outside a test, so nothing could finish it. Call it in a test or in ' +
      '`beforeEach`, or use `new TestStore` and call `finish()` yourself.';
  throw failure('no-current-test', message, site);
}

/**
 * A TestStore that finishes by itself when the test ends, and that writes its own assertions under
 * `DETENT_RECORD`.
 *
 * @example
 * const store = testStore(Counter);
 * await store.send(Counter.actions.incremented(), (s) => { s.count = 1; });
 */
export function testStore<F extends AnyFeature>(
  feature: F,
  ...options: OptionsArgument<F, VitestStoreOptions<NoInfer<F>>>
): TestStore<F> {
  const site = new CallSite(testStore);
  const { test, ...rest } = options[0] ?? {};
  const context = contextOf(test, site);
  const store = new TestStore<F>(feature, ...([rest] as OptionsArgument<F, TestStoreOptions<F>>));
  const session = sessionOf(store as never);
  session.guard.isCheckedAtEnd = true;
  session.loading = record(session, context);
  context.onTestFinished(({ task }) => {
    // After a failure or a skip, leftovers are to be expected and would only bury the cause.
    const isCutShort = task.result?.state !== 'pass';
    return isCutShort || session.isFinished
      ? session.abandon()
      : session.finish({ method: 'testStore', site }, false);
  });
  return store;
}

Object.defineProperty(testStore, startRecording, {
  value(session: Session): Promise<void> | undefined {
    const test = currentTest();
    return test && !test.concurrent ? record(session, test.context) : undefined;
  },
});
