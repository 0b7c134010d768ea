import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { makeProject } from './project';

export const inRepository = (path: string) =>
  fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  target: 'ESNext',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

/** A user's project that can run generated tests in vitest, and type-check them. */
export function makeTestProject(files: Record<string, string>, example?: string) {
  const project = makeProject({ 'package.json': '{"type":"module"}', ...files });
  const link = (name: string, from: string) =>
    symlinkSync(
      inRepository(`${from}/node_modules/${name}`),
      join(project.folder, 'node_modules', name),
      'junction',
    );
  link('vitest', '.');
  link('zod', 'examples/jobs');
  if (example) {
    cpSync(inRepository(`examples/${example}/src`), join(project.folder, 'src'), {
      recursive: true,
    });
  }

  return {
    ...project,

    /** The outcome of each test, or of each file that could not be loaded: `passed`, or the error. */
    vitest(...paths: string[]): string[] {
      const { stdout, stderr } = project.node([
        inRepository('node_modules/vitest/vitest.mjs'),
        ...['run', '--reporter=json', '--no-isolate', '--maxWorkers=1', ...paths],
      ]);
      expect(stdout, stderr).toContain('testResults');
      const { testResults, success } = JSON.parse(stdout);
      const outcomes = testResults
        .sort((a, b) => a.name.localeCompare(b.name))
        .flatMap(({ assertionResults, message }) =>
          assertionResults.length
            ? assertionResults.map((test) => test.failureMessages[0] ?? test.status)
            : [message],
        );
      const isHidingErrors = !success && outcomes.every((outcome) => outcome === 'passed');
      return isHidingErrors ? [...outcomes, 'an unhandled error'] : outcomes;
    },

    /** The errors that strict TypeScript finds in these files or folders. */
    typeErrors(...paths: string[]): string {
      const config = { compilerOptions: STRICT, include: paths };
      project.write('tsconfig.check.json', JSON.stringify(config));
      const tsc = inRepository('node_modules/typescript/bin/tsc');
      return project.node([tsc, '-p', 'tsconfig.check.json']).stdout;
    },

    /** Runs `work` with one edit made to a file. */
    withEdit<Result>(path: string, from: string, to: string, work: () => Result): Result {
      const source = project.read(path);
      expect(source).toContain(from);
      project.write(path, source.replace(from, to));
      try {
        return work();
      } finally {
        project.write(path, source);
      }
    },
  };
}
