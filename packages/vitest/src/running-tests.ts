import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Issue } from '@detent/core';
import type { FinalCheck } from '@detent/test/internal';
import type { TestContext } from 'vitest';

type Test = TestContext['task'];
type Host = { process?: { getBuiltinModule?(name: string): unknown } };

/** What one test has to answer for when it ends. */
export interface Account {
  readonly reports: Issue[];
  readonly checks: FinalCheck[];
}

const asyncHooks = (globalThis as Host).process?.getBuiltinModule?.('node:async_hooks') as
  { AsyncLocalStorage: typeof AsyncLocalStorage } | undefined;

/** Tells which of the running tests some code belongs to, also among concurrent ones. */
export class RunningTests {
  private readonly accounts = new Map<Test, Account>();
  private readonly origin = asyncHooks && new asyncHooks.AsyncLocalStorage<Test>();

  /** Marks all that `work` starts as the test's, however much later it runs. */
  within(test: Test, work: () => Promise<void>): Promise<void> {
    return this.origin ? this.origin.run(test, work) : work();
  }

  begin(test: Test): void {
    this.accounts.set(test, { reports: [], checks: [] });
  }

  accountOf(test: Test): Account | undefined {
    return this.accounts.get(test);
  }

  end(test: Test): void {
    this.accounts.delete(test);
  }

  /** The test that started the calling code, if that can be known. It may have ended. */
  get starter(): Test | undefined {
    const [only, other] = this.accounts.keys();
    return this.origin?.getStore() ?? (other || only?.concurrent ? undefined : only);
  }
}
