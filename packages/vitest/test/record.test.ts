import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { after, before, complete, failed, header, missing, refused } from './fixtures/record-cases';
import { VitestProject } from './fixtures/vitest-project';

const project = new VitestProject();
afterAll(() => project.remove());

const filed = (folder, cases) =>
  Object.entries(cases).map(([name, source], n) => ({
    name,
    source,
    file: `${folder}/${n}.test.ts`,
  }));
const missingCases = filed('missing', missing);
const failedCases = filed('failed', failed);
const refusedCases = filed('refused', refused);
const recordable = [...missingCases, ...failedCases];

const contents = () => Object.fromEntries(recordable.map(({ file }) => [file, project.read(file)]));
const failuresIn = (results) => Object.values(results).map(({ failures }) => failures.join('\n'));

const edited = `${header}
import { appendFileSync } from 'node:fs';
it('works', async () => {
  await testStore(Shop).send(Shop.actions.added('tea'));
  appendFileSync(new URL(import.meta.url), '// Typed meanwhile.');
});
`;

const looped = `${header}
it('works', async () => {
  const store = testStore(Shop, stocked);
  for (const _ of [1, 2]) await store.send(Shop.actions.stockAsked());
});
`;

// Each run starts a process, so they are made once, in this order, and the tests read what they left.
const runs = {};
beforeAll(async () => {
  project.write('shop.ts', readFileSync(new URL('fixtures/shop.ts', import.meta.url)));
  project.write(
    'add.ts',
    `${header.replace('../', './')}export async function add() { await testStore(Shop).send(Shop.actions.added('tea')); }`,
  );
  project.write('complete/0.test.ts', complete);
  project.write('looped/0.test.ts', looped);
  project.write('edited/0.test.ts', edited);
  for (const { file, source } of recordable) project.write(file, before(source));
  for (const { file, source } of refusedCases) project.write(file, source[0]);

  const run = async (settings, ...filters) => ({
    results: await project.vitest(settings, ...filters),
    files: contents(),
  });
  runs.unset = await run({}, 'missing/0');
  runs.ci = await run({ DETENT_RECORD: 'failed', CI: 'true' }, 'missing/', 'failed/');
  runs.misspelt = await run({ DETENT_RECORD: 'all' }, 'missing/0');
  runs.missing = await run({ DETENT_RECORD: 'missing', CI: '' });
  runs.failed = await run({ DETENT_RECORD: 'failed' }, 'missing/', 'failed/', 'complete/');
  runs.again = await run({}, 'missing/', 'failed/');
}, 600_000);

describe('DETENT_RECORD=missing', () => {
  it.each(missingCases)('writes $name', ({ file, source }) => {
    expect(runs.missing.files[file]).toBe(after(source));
    for (const failure of failuresIn(runs.missing.results[file])) {
      expect(failure).toMatch(/Detent recorded into this test:\n\n {4}line \d+: (wrote|added)/);
    }
    expect(failuresIn(runs.again.results[file]).join('')).toBe('');
  });

  it.each(failedCases)('fails on $name, and leaves it', ({ file, source }) => {
    expect(runs.missing.files[file]).toBe(before(source));
    expect(runs.missing.results[file].works.status).toBe('failed');
  });

  it.each(refusedCases)(
    'refuses $name, and says why under the usual failure',
    ({ file, source }) => {
      const [failure] = failuresIn(runs.missing.results[file]);
      expect(failure).toContain('changed the state, and the test does not say how');
      expect(failure).toContain(`This was not recorded, because ${source[1]}`);
      expect(readFileSync(project.path(file))).toEqual(Buffer.from(source[0]));
    },
  );

  it('refuses a receive that belongs inside a loop', () => {
    expect(project.read('looped/0.test.ts')).toBe(looped);
    expect(failuresIn(runs.missing.results['looped/0.test.ts'])[0]).toMatch(
      /has not received 1 action.*not recorded, because it is in a loop/s,
    );
  });

  it('does not write over what was typed during the run', () => {
    expect(project.read('edited/0.test.ts')).toBe(`${edited}// Typed meanwhile.`);
    expect(failuresIn(runs.missing.results['edited/0.test.ts'])[0]).toContain(
      'Nothing was recorded, because the file changed during the run',
    );
  });

  it('leaves no other file behind', () => {
    expect(readdirSync(project.path('missing'))).toHaveLength(missingCases.length);
  });
});

describe('DETENT_RECORD=failed', () => {
  it.each(failedCases)('mends $name', ({ file, source }) => {
    expect(runs.failed.files[file]).toBe(after(source));
    expect(failuresIn(runs.failed.results[file])[0]).toContain('Detent recorded into this test');
    expect(runs.again.results[file].works.status).toBe('passed');
  });

  it('leaves alone the tests that pass, those that expect a failure among them', () => {
    expect(project.read('complete/0.test.ts')).toBe(complete);
    expect(
      Object.values(runs.failed.results['complete/0.test.ts']).map(({ status }) => status),
    ).toEqual(Array(6).fill('passed'));
    for (const { file, source } of missingCases)
      expect(runs.failed.files[file]).toBe(after(source));
  });
});

it.each([
  ['by default', 'unset', 'the test does not say how'],
  ['while CI is set', 'ci', 'the test does not say how'],
  ['for a mode that does not exist', 'misspelt', 'DETENT_RECORD is "all". Set it to "missing"'],
])('writes nothing %s', (_, name, failure) => {
  for (const { file, source } of recordable) expect(runs[name].files[file]).toBe(before(source));
  expect(failuresIn(runs[name].results['missing/0.test.ts'])[0]).toContain(failure);
});
