import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UsageError } from '@detent/replay/internal';
import type { Invocation, Option } from './command';
import { fileError } from './file-error';
import { harmless, print } from './terminal';

export const outOption: Record<string, Option> = {
  out: { value: 'FILE', help: 'Write to this file, and not to standard output' },
};

/** Writes a command's result to `--out`, or else to standard output. Either way it is safe to `cat`. */
export async function writeResult(invocation: Invocation, text: string): Promise<void> {
  const path = invocation.value('out');
  if (path === undefined) return print(text.replace(/\n$/, ''));
  if (await isSameFile(path, invocation.log)) {
    throw new UsageError(`--out ${path} would overwrite the log. Name another file.`);
  }
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, harmless(text));
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(
    paths.map((path) => stat(path, { bigint: true }).catch(() => {})),
  );
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}
