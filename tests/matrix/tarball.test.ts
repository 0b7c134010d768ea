import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { Folder, manifest, newProject, readmeFiles, repository } from '../package/user-project';
import { tarball } from './tarball';

const tool = (name) => join(repository, 'tests/package/node_modules/.bin', name);

it('passes publint', async () => {
  expect(await new Folder().run(tool('publint'), 'run', tarball, '--strict')).toContain('All good');
});

it('passes attw, under every module resolution', async () => {
  expect(await new Folder().run(tool('attw'), tarball, '--no-definitely-typed')).toContain(
    'No problems found',
  );
});

describe.each([
  ['the oldest TypeScript and React 18', 'typescript@5.4', 18],
  ['the newest TypeScript and React 19', 'typescript@7', 19],
])('a project with %s', (_, typescript, react) => {
  const project = newProject();
  beforeAll(async () => {
    const reactPackages = ['react', 'react-dom', '@types/react', '@types/react-dom'].map(
      (name) => `${name}@${react}`,
    );
    await project.install(
      tarball,
      typescript,
      ...reactPackages,
      '@types/node@20',
      '@tanstack/query-core@5',
    );
    const files = readmeFiles();
    delete files['counter.test.ts'];
    // Those that need no optional peer but React and TanStack Query.
    const entries = Object.keys(manifest.exports).filter(
      (entry) => !/vitest|eslint|types|json/.test(entry),
    );
    project.write({
      ...files,
      'features.ts': readFileSync(
        join(repository, 'packages/core/test/fixtures/features.ts'),
        'utf8',
      ),
      'entries.ts': entries
        .map((entry, at) => `export * as entry${at} from 'detent${entry.slice(1)}';`)
        .join('\n'),
      'render.tsx': `import { renderToString } from 'react-dom/server';
        import { CounterView } from './counter-view';
        console.log(renderToString(<CounterView />));`,
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          strict: true,
          exactOptionalPropertyTypes: true,
          target: 'ES2022',
          module: 'ESNext',
          moduleResolution: 'Bundler',
          jsx: 'react-jsx',
          types: ['node'],
          declaration: true,
          outDir: 'out',
        },
      }),
    });
  });

  it('type-checks, Detent’s own declarations included, and emits its own', async () => {
    expect(await project.run('npx', '--no', '--', 'tsc', '--listEmittedFiles')).toContain(
      'features.d.ts',
    );
  });

  it('renders the README’s view', async () => {
    const compiled = (name) =>
      readFileSync(join(project.path, 'out', name), 'utf8').replace(
        /from '(\.\/.+)'/g,
        "from '$1.js'",
      );
    project.write(
      Object.fromEntries(
        ['render.js', 'counter-view.js', 'counter.js'].map((name) => [name, compiled(name)]),
      ),
    );
    expect(await project.run('node', 'render.js')).toContain('<button>0</button>');
  });
});
