// For `setupFiles`: makes `test` the default context, and lets a report fail the test that caused it.
import type { Issue } from '@detent/core';
import { ambient } from '@detent/core/internal';
import { AT_TEST_END, type FinalCheck } from '@detent/test/internal';
import * as vitest from 'vitest';
import { RunningTests } from './running-tests';

const tests = new RunningTests();
/** Reports that no running test is known to have caused. They fail the file. */
const strays: Error[] = [];

function throwAll(errors: Error[]): void {
  if (errors.length > 1)
    throw new AggregateError(errors, errors.map(({ message }) => message).join('\n\n'));
  if (errors[0]) throw errors[0];
}

function report(issue: Issue): void {
  const { starter } = tests;
  const account = starter && tests.accountOf(starter);
  if (account) return void account.reports.push(issue);
  if (!starter) return void strays.push(issue);
  const message = `After the test "${starter.name}" had ended: ${issue.message}`;
  strays.push(Object.assign(new Error(message, { cause: issue }), { code: issue.code }));
}

ambient().context = 'test';
ambient().report = report;
Reflect.set(globalThis, AT_TEST_END, (check: FinalCheck) => {
  const { starter } = tests;
  if (starter) tests.accountOf(starter)?.checks.push(check);
});

// It came with vitest 4.1.
const aroundEach = Reflect.get(vitest, 'aroundEach') as typeof vitest.aroundEach | undefined;
aroundEach?.((runTest, { task }) => tests.within(task, runTest));

vitest.beforeEach(({ task }) => {
  // No test inherits the values that another made, such as a counter of ids.
  ambient().fallback = undefined;
  tests.begin(task);
});

vitest.afterEach(async ({ task }) => {
  const { reports = [], checks = [] } = tests.accountOf(task) ?? {};
  // After a failure or a skip, leftovers are to be expected and would only bury the cause.
  const isCutShort = task.result?.state !== 'pass' || reports.length > 0;
  const outcomes = await Promise.allSettled(isCutShort ? [] : checks.map(async (check) => check()));
  tests.end(task);
  throwAll([
    ...reports,
    ...outcomes.flatMap((outcome) => ('reason' in outcome ? [outcome.reason as Error] : [])),
  ]);
});

vitest.afterAll(() => throwAll(strays.splice(0)));
