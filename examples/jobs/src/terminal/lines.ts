import type { Immutable } from 'detent';
import type { BatchState } from '../features/batch';
import { isAlive, type JobState, retryDelay, type Status } from '../features/job';
import { duration, harmless, plainOutput } from './text';

type Job = Immutable<JobState>;
type Batch = Immutable<BatchState>;

export type Paint = (colour: 'green' | 'red' | 'yellow' | 'dim', text: string) => string;

const BAR_WIDTH = 20;

/** What to say, for good, of a job that has just come to its status. */
export function news(job: Job, paint: Paint): string[] {
  const name = harmless(job.name);
  const took = duration(job.endedAt - job.startedAt);
  const failure = `${harmless(job.problem ?? '')} after ${took}${attemptOf(job)}`;
  switch (job.status) {
    case 'succeeded':
      return [`${paint('green', 'ok   ')} ${name} (${took}${attemptOf(job)})`];
    case 'backingOff':
      return [`${paint('yellow', 'retry')} ${name} in ${duration(retryDelay(job))} (${failure})`];
    case 'failed':
      return [
        `${paint('red', 'FAIL ')} ${name} (${failure})`,
        ...job.tail.map((line) => `      ${paint('dim', '|')} ${plainOutput(line)}`),
      ];
    case 'stopped':
      return [`${paint('yellow', 'stop ')} ${name}`];
    default:
      return [];
  }
}

export function startLine(job: Job): string {
  return `start ${harmless(job.name)}`;
}

/** The live part of the display: a bar, and a line for each job that is under way. */
export function frame(batch: Batch, now: number, height: number, paint: Paint): string[] {
  const { jobs } = batch;
  const failed = count(batch, 'failed');
  const ended = count(batch, 'skipped') + count(batch, 'succeeded') + failed;
  const filled = Math.floor((ended / jobs.length) * BAR_WIDTH);
  const bar = '█'.repeat(filled) + paint('dim', '░'.repeat(BAR_WIDTH - filled));
  const notes = [`${ended}/${jobs.length}`];
  if (failed) notes.push(paint('red', `${failed} failed`));
  if (batch.interrupted) notes.push('stopping (Ctrl-C again to kill)');

  const busy = [...jobs.filter(isAlive), ...jobs.filter(({ status }) => status === 'backingOff')];
  const shown = busy.length < height ? busy : busy.slice(0, Math.max(0, height - 2));
  const rows = shown.map((job) => {
    const time = isAlive(job)
      ? duration(now - job.startedAt)
      : `in ${duration(job.endedAt + retryDelay(job) - now)}`;
    return `${paint(isAlive(job) ? 'dim' : 'yellow', time.padStart(9))}  ${harmless(job.name)}`;
  });
  if (shown !== busy) rows.push(`           and ${busy.length - shown.length} more`);
  return [`${bar} ${notes.join(', ')}`, ...rows].slice(0, height);
}

export function summary(batch: Batch, folder: string): string[] {
  const succeeded = count(batch, 'succeeded');
  const [skipped, failed] = [count(batch, 'skipped'), count(batch, 'failed')];
  const left = batch.jobs.length - succeeded - skipped - failed;
  if (skipped === batch.jobs.length) {
    return ['Every job succeeded in an earlier run. Add --fresh to run them again.'];
  }
  const counts = [`${succeeded} succeeded`];
  if (skipped) counts.push(`${skipped} done earlier`);
  if (failed) counts.push(`${failed} failed`);
  if (left) counts.push(`${left} left`);
  return [
    `${counts.join(', ')}. Output is in ${harmless(folder)}`,
    ...(failed || left ? ['Run the same command again to go on with the rest.'] : []),
  ];
}

function count({ jobs }: Batch, status: Status): number {
  return jobs.filter((job) => job.status === status).length;
}

function attemptOf({ attempt, retries, status }: Job): string {
  const worthSaying = status === 'succeeded' ? attempt > 1 : retries > 0;
  return worthSaying ? `, attempt ${attempt} of ${retries + 1}` : '';
}
