// `npm run api` rewrites these files after a change that was meant.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { expect, it } from 'vitest';
import { apiReference } from './api-reference';
import { manifest, repository } from './user-project';

const scratch = join(import.meta.dirname, '.scratch');
const entries = Object.entries(manifest.exports)
  .filter(([path]) => !/setup|types|json/.test(path))
  .map(
    ([
      path,
      {
        import: { types },
      },
    ]) => ({ name: `detent${path.slice(1)}`, file: join(repository, types) }),
  );

const reportName = (name) => name.replace('/', '-');

function configOf({ name, file }) {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(repository, 'package.json'),
    configObject: {
      projectFolder: repository,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: entries.map(({ file }) => file),
          compilerOptions: {
            target: 'esnext',
            module: 'esnext',
            moduleResolution: 'bundler',
            skipLibCheck: true,
            types: [],
          },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: reportName(name),
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
        includeForgottenExports: true,
      },
    },
  });
}

// One compiler for all the entry points.
const compilerState = CompilerState.create(configOf(entries[0]));

function report(entry) {
  mkdirSync(scratch, { recursive: true });
  Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => (message.handled = true),
  });
  // Its remarks on missing comments and tags are no part of the API.
  return readFileSync(join(scratch, `${reportName(entry.name)}.api.md`), 'utf8').replace(
    /^ *\/\/ (@public|\().*\n/gm,
    '',
  );
}

it.each(entries)('$name exports what its committed report says', async (entry) => {
  await expect(report(entry)).toMatchFileSnapshot(`api/${reportName(entry.name)}.md`);
});

// Users' own declaration files may mention these, so one that goes is a break.
it('keeps the names that `detent/types` gives the compiler', async () => {
  const dist = join(repository, 'dist');
  const lines = readdirSync(dist)
    .filter((name) => name.endsWith('.types.d.ts'))
    .map((name) => {
      const lists = readFileSync(join(dist, name), 'utf8').matchAll(/^export type \{ (.*) \}/gm);
      const names = [...lists].flatMap(([, list]) => list.match(/\w+/g) ?? []);
      return `detent/types/${name.split('.')[0]}: ${names.sort().join(' ')}\n`;
    });
  await expect(lines.join('')).toMatchFileSnapshot('api/detent-types.txt');
});

it('has no `any` in its public types', () => {
  for (const { name } of entries) {
    const code = readFileSync(join(import.meta.dirname, `api/${reportName(name)}.md`), 'utf8');
    expect(code.match(/.*\bany\b.*/g)?.filter((line) => !line.startsWith('>')) ?? []).toEqual([]);
  }
});

it('has a doc comment on each public name, and a reference made from them', async () => {
  const { markdown, undocumented } = apiReference(entries);
  expect(undocumented).toEqual([]);
  await expect(markdown).toMatchFileSnapshot('../../docs/api.md');
});
