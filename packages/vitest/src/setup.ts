// For `setupFiles`: makes `test` the default context, and lets a report fail the running test.
import type { Issue } from '@detent/core';
import { ambient } from '@detent/core/internal';
import { afterAll, afterEach, beforeEach } from 'vitest';

const reports: Issue[] = [];

function throwReports(): void {
  const issues = reports.splice(0);
  if (issues.length > 1)
    throw new AggregateError(issues, issues.map(({ message }) => message).join('\n\n'));
  if (issues[0]) throw issues[0];
}

ambient().context = 'test';
ambient().report = (issue) => reports.push(issue);

// No test inherits the values that another made, such as a counter of ids.
beforeEach(() => {
  ambient().fallback = undefined;
});
afterEach(throwReports);
afterAll(throwReports);
