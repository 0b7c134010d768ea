import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
export const bin = join(root, 'packages/cli/detent.js');

/** A user's project in a new folder, with the built package installed. */
export function makeProject(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'detent-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/detent'), 'junction');
  symlinkSync(join(root, 'node_modules/react'), join(folder, 'node_modules/react'), 'junction');

  function write(path: string, contents: string | Uint8Array) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  for (const [path, contents] of Object.entries(files)) write(path, contents);

  function node(args: string[], input?: string | Uint8Array) {
    const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, stdout, stderr };
  }

  return {
    folder,
    write,
    read: (path: string) => readFileSync(join(folder, path), 'utf8'),
    node,
    /** Runs a command line whose arguments have no spaces. */
    detent: (line: string, input?: string | Uint8Array) =>
      node([bin, ...line.split(' ').filter(Boolean)], input),
  };
}
