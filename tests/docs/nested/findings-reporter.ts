import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { SerializedError } from 'vitest';
import type { Reporter, TestModule } from 'vitest/node';
import type { Finding } from '../write-blocks';

/** Writes every failure to a file, with the nearest line of a block on its stack. */
export function findingsReporter(output: string): Reporter {
  function locate(error: SerializedError, testFile: string | undefined): Finding {
    const frame = error.stacks?.find(({ file }) => file.startsWith(dirname(output)));
    const message = [`${error.name}: ${error.message}`, error.diff].filter(Boolean).join('\n');
    return { file: frame?.file ?? testFile, line: frame?.line, message };
  }

  function findingsOf(module: TestModule): Finding[] {
    const file = module.moduleId;
    const tests = [...module.children.allTests()];
    const errors = [
      ...[module, ...module.children.allSuites()].flatMap((suite) => suite.errors()),
      ...tests.flatMap((test) => test.result().errors ?? []),
    ];
    if (errors.length > 0) return errors.map((error) => locate(error, file));
    return tests
      .filter((test) => test.result().state !== 'passed')
      .map((test) => ({ file, message: `The test "${test.name}" did not run.` }));
  }

  return {
    onTestRunEnd(modules, unhandled) {
      const findings = [
        ...modules.flatMap(findingsOf),
        ...unhandled.map((error) => locate(error, error.VITEST_TEST_PATH as string | undefined)),
      ];
      writeFileSync(output, JSON.stringify(findings));
    },
  };
}
