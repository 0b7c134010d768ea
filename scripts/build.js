// Runs tsup, unless dist/ is what it made last time from these very sources.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const STAMP = 'node_modules/.cache/detent/build';

const inputs = [
  'package.json',
  'pnpm-lock.yaml',
  'tsconfig.base.json',
  'tsup.config.ts',
  'scripts',
  ...readdirSync('packages').flatMap((name) => [
    `packages/${name}/src`,
    `packages/${name}/package.json`,
  ]),
];

function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

// Taken before the build, so that a file which is saved during it counts as changed next time.
const sources = digest(inputs);
const stamp = () => `${sources} ${digest(['dist'])}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp()) {
  const tsup = createRequire(import.meta.url).resolve('tsup/dist/cli-default.js');
  const { status } = spawnSync(process.execPath, [tsup, '--silent'], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  const { makeTypesNameable } = await import('./nameable-types.js');
  makeTypesNameable('dist');
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
}
