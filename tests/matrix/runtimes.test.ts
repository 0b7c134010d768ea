import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { newProject } from '../package/user-project';
import { tarball } from './tarball';

const project = newProject();

beforeAll(async () => {
  await project.install(
    tarball,
    'jest@29',
    'jest-environment-jsdom@29',
    'react@19',
    'react-dom@19',
  );
  for (const name of ['main-job.cjs', 'main-job.mjs', 'main-job.jest.cjs']) {
    cpSync(join(import.meta.dirname, 'fixtures', name), join(project.path, name));
  }
});

// It is large, and a worker that is ending has little time.
afterAll(() => rmSync(project.path, { recursive: true }));

/** The newest Node on conda-forge, unless CURRENT_NODE is the path of one. */
async function currentNode() {
  if (process.env.CURRENT_NODE) return process.env.CURRENT_NODE;
  const folder = join(project.path, '.node');
  await project
    .run(
      'micromamba',
      'create',
      '--quiet',
      '--yes',
      '--prefix',
      folder,
      '--channel',
      'conda-forge',
      'nodejs>=24',
    )
    .catch((cause) => {
      throw new Error('Install micromamba, or set CURRENT_NODE to the path of Node 24 or later.', {
        cause,
      });
    });
  return join(folder, 'bin/node');
}

it('does its main job under Jest 29 with jsdom', async () => {
  const flags = ['--json', '--runInBand', '--testRegex', 'main-job.jest.cjs', '--transform', '{}'];
  const report = JSON.parse(await project.run('node', 'node_modules/jest/bin/jest.js', ...flags));
  expect(report).toMatchObject({ success: true, numPassedTests: 10 });
});

it('does its main job on a current Node', async () => {
  const node = await currentNode();
  expect(parseInt(await project.run(node, '-p', 'process.versions.node'))).toBeGreaterThanOrEqual(
    24,
  );
  expect(JSON.parse(await project.run(node, 'main-job.mjs'))).toEqual({ code: 0, woke: true });
  expect(await project.run(node, 'node_modules/.bin/detent', '--version')).toMatch(/^\d+\.\d+/);
});
