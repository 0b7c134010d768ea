import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readPage } from '../docs/page';

export const repository = join(import.meta.dirname, '../..');
export const manifest = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

// A user's shell has none of what `npm test` and vitest add, which could hide a missing package.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(VITEST|NODE_(ENV|PATH)|npm_(package|lifecycle|config_local_prefix|config_loglevel))/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH?.replaceAll(join(repository, 'node_modules', '.bin'), tmpdir() + '/none'),
  NO_COLOR: '1',
};

/** An empty folder outside the checkout, which lasts until the end of the run. */
export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), 'detent-user-'));

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.path, name), text);
  }

  /** Resolves with what the command printed, and rejects with that if it fails. */
  run(command: string, ...args: string[]): Promise<string> {
    return new Promise((resolve, reject) => {
      execFile(command, args, { cwd: this.path, env }, (error, out, err) =>
        error ? reject(new Error(`${error.message}\n${out}${err}`)) : resolve(out),
      );
    });
  }

  install(...packages: string[]): Promise<string> {
    return this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }
}

export function newProject(): Folder {
  const project = new Folder();
  project.write({ 'package.json': '{ "private": true, "type": "module" }' });
  return project;
}

/** The named code blocks of the README. */
export function readmeFiles(): Record<string, string> {
  const { blocks } = readPage(join(repository, 'README.md'));
  return Object.fromEntries(blocks.flatMap(({ title, code }) => (title ? [[title, code]] : [])));
}

function copyOfCheckout(...leftOut: string[]): Folder {
  const copy = new Folder();
  const skipped = ['.git', 'node_modules', '.scratch', ...leftOut];
  cpSync(repository, copy.path, {
    recursive: true,
    filter: (path) => !skipped.includes(basename(path)),
  });
  return copy;
}

/** Packs the present build. In a copy with no `prepare`, which would rebuild dist/ under other tests. */
export async function packedTarball(): Promise<string> {
  const copy = copyOfCheckout();
  copy.write({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  return join(copy.path, (await copy.run('npm', 'pack', '--silent')).trim());
}

/** The URL of a repository that holds the sources as they are now, and no build. */
export async function gitUrl(): Promise<string> {
  const copy = copyOfCheckout('dist');
  await copy.run('git', 'init', '--quiet');
  await copy.run('git', 'add', '.');
  await copy.run(
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '-m',
    'Sources',
  );
  return `git+file://${copy.path}`;
}
