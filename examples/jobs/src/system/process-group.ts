import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';

/** The ms between SIGTERM and SIGKILL. */
const PATIENCE = 2000;

// Descriptor 3 is a lifeline. If this process dies, even by `kill -9`, the watcher reads its end
// and kills the group, so a resumed job never runs beside an orphan of itself. Descriptor 4 is
// held by the command and whatever that starts, so it closes when all of them have gone.
const WRAPPER = `
  ( (trap '' HUP INT TERM; read _ <&3; kill -KILL 0) 4>&- & )
  exec /bin/sh -c "$0" 3<&-`;

export interface GroupExit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** `stop` aborted while the command was still running. */
  readonly stopped: boolean;
}

interface GroupOptions {
  /** The descriptor that both standard output and standard error go to. */
  readonly output: number;
  readonly env: NodeJS.ProcessEnv;
  readonly stop: AbortSignal;
}

/** Runs a shell command in a process group of its own, of which nothing is left afterwards. */
export async function runInGroup(
  command: string,
  { output, env, stop }: GroupOptions,
): Promise<GroupExit> {
  const child = spawn('/bin/sh', ['-c', WRAPPER, command], {
    detached: true,
    env,
    stdio: ['ignore', output, output, 'pipe', 'pipe'],
  });
  // Node says why it could not start in an `error` event, on which this rejects.
  if (child.pid === undefined) await once(child, 'spawn');

  const over = new AbortController();
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()));
  const deserted = new Promise((resolve) => {
    (child.stdio[4] as Readable).on('error', resolve).on('close', resolve).resume();
  });
  const told = new Promise((resolve) => stop.addEventListener('abort', resolve, over));

  await Promise.race([exited, told]);
  const stopped = child.exitCode === null && child.signalCode === null;
  signalGroup(child.pid!, 'SIGTERM');
  await Promise.race([Promise.all([exited, deserted]), setTimeout(PATIENCE, null, over)]);
  over.abort();
  signalGroup(child.pid!, 'SIGKILL');
  await exited;
  for (const stream of child.stdio) stream?.destroy();
  return { code: child.exitCode, signal: child.signalCode, stopped };
}

function signalGroup(leader: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-leader, signal);
  } catch (error) {
    // The group has gone, or what is left of it is not ours to end.
    if (!['ESRCH', 'EPERM'].includes((error as NodeJS.ErrnoException).code!)) throw error;
  }
}
