import { join } from 'node:path';
import { currentDependencies, isSavedStateError, Persistence, withDependencies } from 'detent';
import { fileStorage, logToFile, runProcess, states } from 'detent/node';
import { Batch } from './features/batch';
import type { JobSpec } from './features/job';
import { Progress } from './features/progress';
import { Shell } from './features/shell';
import { type Arguments, HELP, parseArguments } from './input/arguments';
import { parseJobs } from './input/job-file';
import { readText } from './input/read-text';
import { UsageError } from './input/usage-error';
import { lock } from './system/lock';
import { processShell } from './system/process-shell';
import { Display } from './terminal/display';
import { summary } from './terminal/lines';
import { harmless } from './terminal/text';

export async function main(args: string[]): Promise<void> {
  // The jobs go on when nobody reads the output any more, as after `| head`.
  process.stdout.on('error', () => {});
  try {
    const asked = parseArguments(args);
    if (asked === 'help') return console.log(HELP);
    const specs = parseJobs(await readText(asked.file), asked.settings, asked.file);
    if (asked.dryRun) list(specs, asked);
    else await run(specs, asked);
  } catch (error) {
    const { code } = error as { code?: string };
    if (!(error instanceof UsageError) && code !== 'log-unwritable') throw error;
    complain(error as Error);
    process.exitCode = 2;
  }
}

async function run(specs: JobSpec[], asked: Arguments): Promise<void> {
  const { folder, limit } = asked;
  const output = join(folder, 'output');
  const display = new Display(process.stdout);
  lock(folder);

  const { store, exited } = runProcess(Batch, {
    state: Batch.state(specs, limit, doneEarlier(asked)),
    dependencies(d) {
      d.set(Persistence, fileStorage(folder));
      d.set(Shell, processShell(output));
    },
    // With the Shell's answers, `detent to-test` can turn a run into a test.
    plugins: [logToFile(join(folder, 'log.jsonl'), { answers: true })],
    onIssue(issue) {
      display.erase();
      complain(issue);
    },
    onSignal: () => Batch.actions.interrupted(),
    exitCode: ({ jobs }, signal) =>
      !signal && jobs.some(({ status }) => status === 'failed') ? 1 : undefined,
  });
  // A second Ctrl-C exits at once, and must not leave the frame behind.
  process.on('exit', () => display.erase());

  const changes = states(store);
  store.send.started();
  for await (const state of changes) display.show(state);
  await exited;
  display.close(summary(store.state, output));
}

function list(specs: JobSpec[], asked: Arguments): void {
  const done = new Set(doneEarlier(asked));
  for (const { key, name, command } of specs) {
    const job = name.startsWith(command) ? command : `${name}: ${command}`;
    console.log(`${done.has(key) ? 'done ' : 'to do'} ${harmless(job)}`);
  }
}

function doneEarlier({ folder, fresh }: Arguments): string[] {
  const deps = withDependencies(
    (d) => d.set(Persistence, fileStorage(folder)),
    currentDependencies,
  );
  try {
    return (!fresh && Progress.load(deps)) || [];
  } catch (error) {
    if (!isSavedStateError(error)) throw error;
    throw new UsageError(`${error.message} With --fresh, a copy is kept and every job runs.`);
  }
}

function complain({ message }: Error): void {
  console.error(`run-jobs: ${harmless(message)}`);
}
