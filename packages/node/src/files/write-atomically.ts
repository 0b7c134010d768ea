import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { patiently } from './patiently';

const TEMPORARY = /^\..+\.detent-(\d+)-[\da-f]{8}$/;

/** Whenever the process or the machine stops, the file has its old contents or the new, whole. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A link stays a link, as it does when an editor saves.
  const target = old ? fs.realpathSync(path) : endOfLinks(path);
  const folder = dirname(target);
  const mark = `${process.pid}-${randomBytes(4).toString('hex')}`;
  const temporary = join(folder, `.${basename(target)}.detent-${mark}`);

  fs.mkdirSync(folder, { recursive: true });
  try {
    withOpen(temporary, 'wx', (file) => {
      if (old) copyAccess(old, file);
      fs.writeFileSync(file, contents);
      fs.fsyncSync(file);
    });
    patiently(() => fs.renameSync(temporary, target));
  } catch (error) {
    atBest(() => fs.rmSync(temporary));
    throw error;
  }
  // Makes the rename outlast a power cut. Windows and some network drives cannot.
  atBest(() => withOpen(folder, 'r', fs.fsyncSync));
}

/** Where a file that does not exist yet is to be made. */
function endOfLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function copyAccess({ uid, gid, mode }: fs.Stats, file: number): void {
  const made = fs.fstatSync(file);
  // Only root may give a file away, and others may give it only to a group of their own.
  if (made.gid !== gid) atBest(() => fs.fchownSync(file, made.uid, gid));
  if (made.uid !== uid) atBest(() => fs.fchownSync(file, uid, gid));
  // A drive with no permissions refuses even a change to what they are already.
  if (made.mode !== mode) fs.fchmodSync(file, mode);
}

/** Removes the temporary files of processes that were killed while they wrote. */
export function removeLeftovers(folder: string): void {
  atBest(() => {
    for (const name of fs.readdirSync(folder)) {
      const pid = Number(TEMPORARY.exec(name)?.[1]);
      if (pid && !isRunning(pid)) fs.rmSync(join(folder, name), { force: true });
    }
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function withOpen(path: string, flags: string, use: (file: number) => void): void {
  const file = fs.openSync(path, flags);
  try {
    use(file);
  } finally {
    fs.closeSync(file);
  }
}

/** For work whose failure costs no data. */
function atBest(work: () => void): void {
  try {
    work();
  } catch {
    return;
  }
}
