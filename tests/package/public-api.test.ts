// `npm run api` rewrites these files after a change that was meant.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { expect, it } from 'vitest';
import { apiReference } from './api-reference';
import { manifest, repository } from './user-project';

const scratch = join(import.meta.dirname, '.scratch');
const entries = Object.entries(manifest.exports)
  .filter(([path]) => !/setup|json/.test(path))
  .map(
    ([
      path,
      {
        import: { types },
      },
    ]) => ({ name: `detent${path.slice(1)}`, file: join(repository, types) }),
  );

function report({ name, file }) {
  mkdirSync(scratch, { recursive: true });
  const reportFileName = name.replace('/', '-');
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(repository, 'package.json'),
    configObject: {
      projectFolder: repository,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [file],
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
        reportFileName,
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
        includeForgottenExports: true,
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = true),
  });
  // Its remarks on missing comments and tags are no part of the API.
  return readFileSync(join(scratch, `${reportFileName}.api.md`), 'utf8').replace(
    /^ *\/\/ (@public|\().*\n/gm,
    '',
  );
}

it.each(entries)('$name exports what its committed report says', async (entry) => {
  await expect(report(entry)).toMatchFileSnapshot(`api/${entry.name.replace('/', '-')}.md`);
});

it('has no `any` in its public types', () => {
  for (const { name } of entries) {
    const code = readFileSync(
      join(import.meta.dirname, `api/${name.replace('/', '-')}.md`),
      'utf8',
    );
    expect(code.match(/.*\bany\b.*/g)?.filter((line) => !line.startsWith('>')) ?? []).toEqual([]);
  }
});

it('has a doc comment on each public name, and a reference made from them', async () => {
  const { markdown, undocumented } = apiReference(entries);
  expect(undocumented).toEqual([]);
  await expect(markdown).toMatchFileSnapshot('../../docs/api.md');
});
