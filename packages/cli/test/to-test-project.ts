import { cpSync, realpathSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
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

  /** For each file, the outcome of each test, or why it could not be loaded: `passed`, or the error. */
  function vitestByFile(...paths: string[]): Record<string, string[]> {
    const { stdout, stderr } = project.node([
      inRepository('node_modules/vitest/vitest.mjs'),
      ...['run', '--no-isolate', '--maxWorkers=1', '--reporter=json', '--reporter=dot'],
      ...['--outputFile.json=results.json', ...paths],
    ]);
    expect(stdout, stderr).toContain('JSON report written');
    // The report leaves these out.
    expect(stderr).not.toContain('Unhandled Error');
    const { testResults } = JSON.parse(project.read('results.json'));
    return Object.fromEntries(
      testResults
        .sort((a, b) => a.name.localeCompare(b.name))
        .map(({ name, assertionResults, message }) => [
          relative(realpathSync(project.folder), name).replaceAll('\\', '/'),
          assertionResults.length
            ? assertionResults.map((test) => test.failureMessages[0] ?? test.status)
            : [message],
        ]),
    );
  }

  return {
    ...project,
    vitestByFile,
    vitest: (...paths: string[]): string[] => Object.values(vitestByFile(...paths)).flat(),

    /** The errors that strict TypeScript finds in these files or folders. */
    typeErrors(...paths: string[]): string {
      const config = { compilerOptions: STRICT, include: paths };
      project.write('tsconfig.check.json', JSON.stringify(config));
      const tsc = inRepository('node_modules/typescript/bin/tsc');
      return project.node([tsc, '-p', 'tsconfig.check.json']).stdout;
    },

    /** Copies a test and src/ into `folder`, with one edit, so that one vitest can run many variants. */
    copyWithEdit(folder: string, test: string, path: string, from: string, to: string): void {
      for (const part of ['src', test]) {
        cpSync(join(project.folder, part), join(project.folder, folder, part), { recursive: true });
      }
      const source = project.read(path);
      expect(source).toContain(from);
      project.write(join(folder, path), source.replace(from, to));
    },
  };
}
