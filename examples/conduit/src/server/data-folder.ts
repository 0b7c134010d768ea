import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Makes the folder this process's own, since two servers would write over each other. */
export function claimFolder(folder: string): void {
  // It holds password hashes and the key that signs tokens.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lock = join(folder, 'server.pid');
  const owner = Number(readFileSync(lock, { encoding: 'utf8', flag: 'a+' }));
  if (owner > 0 && owner !== process.pid && isRunning(owner)) {
    throw new Error(
      `Process ${owner} is using ${folder}. Stop it, choose another --data, or delete ${lock} if that is no server.`,
    );
  }
  writeFileSync(lock, String(process.pid));
  process.on('exit', () => rmSync(lock, { force: true }));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
