import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../input/usage-error';

/** Keeps other runs out of a folder until this process ends. A dead process's lock is taken over. */
export function lock(folder: string): void {
  const path = join(folder, 'lock');
  try {
    mkdirSync(folder, { recursive: true });
    if (existsSync(path)) {
      const holder = Number(readFileSync(path, 'utf8'));
      if (isAnotherProcess(holder)) {
        throw new Error(`process ${holder} is running these jobs. If it is not, remove ${path}.`);
      }
      rmSync(path);
    }
    writeFileSync(path, String(process.pid), { flag: 'wx' });
  } catch (error) {
    throw new UsageError(`Cannot use ${folder}: ${(error as Error).message}`);
  }
  process.on('exit', () => rmSync(path, { force: true }));
}

function isAnotherProcess(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
