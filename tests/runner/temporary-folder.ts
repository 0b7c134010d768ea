import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global set-up: `os.tmpdir()` is a folder of this run's own, removed at its end. */
export function setup(): () => void {
  const folder = mkdtempSync(join(tmpdir(), 'detent-'));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
