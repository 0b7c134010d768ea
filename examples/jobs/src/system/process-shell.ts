import { closeSync, fstatSync, mkdirSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Attempt, Exit, Shell } from '../features/shell';
import { runInGroup } from './process-group';

const TAIL_LINES = 10;
const TAIL_BYTES = 4096;

/** Runs jobs as real processes. Each attempt's output goes to a file of its own in `folder`. */
export function processShell(folder: string): Shell {
  const running = new Map<number, { stopper: AbortController; ended: Promise<unknown> }>();
  return {
    async run(attempt, signal) {
      const stopper = new AbortController();
      signal.addEventListener('abort', () => stopper.abort());
      const ended = execute(attempt, folder, stopper.signal);
      running.set(attempt.id, { stopper, ended });
      return ended.finally(() => running.delete(attempt.id));
    },
    async stop(id) {
      const job = running.get(id);
      job?.stopper.abort();
      await Promise.allSettled([job?.ended]);
      // Lets the caller of `run` hear first.
      await setImmediate();
    },
  };
}

async function execute(job: Attempt, folder: string, stop: AbortSignal): Promise<Exit> {
  const { id, name, command, attempt } = job;
  const path = join(folder, `${id}-${name.replace(/\W+/g, '-').slice(0, 40)}.${attempt}.txt`);
  mkdirSync(folder, { recursive: true });
  rmSync(path, { force: true });
  const output = openSync(path, 'a+');
  try {
    const env = { ...process.env, JOB_ATTEMPT: String(attempt) };
    const { code, signal, stopped } = await runInGroup(command, { output, env, stop });
    const problem = code === 0 ? null : signal ? `killed by ${signal}` : `exit code ${code}`;
    return { problem, stopped, tail: problem || stopped ? tailOf(output) : [] };
  } finally {
    closeSync(output);
  }
}

function tailOf(file: number): string[] {
  const bytes = Buffer.alloc(TAIL_BYTES);
  const start = Math.max(0, fstatSync(file).size - TAIL_BYTES);
  const text = bytes.toString('utf8', 0, readSync(file, bytes, 0, TAIL_BYTES, start)).trimEnd();
  // A progress bar redraws its line after a carriage return, and the last drawing is what counts.
  const lines = text.split(/\r*\n/).map((line) => line.slice(line.lastIndexOf('\r') + 1));
  return text ? lines.slice(-TAIL_LINES) : [];
}
