import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An empty folder that goes when the command ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'detent-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
