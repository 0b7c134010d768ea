import type { JobSpec, Settings } from '../features/job';
import { withSettings } from './settings';
import { UsageError } from './usage-error';

const MOST_JOBS = 10_000;

// `name: command`, or `name [retries=2 timeout=30s]: command`.
const NAMED = /^([\p{L}\p{M}\p{N}_.-]+)\s*(?:\[([^\]]*)\]\s*:|(?<!\s):(?=\s|$))\s*([^]*)$/u;

/** The jobs in a file's text. `path` is for messages. */
export function parseJobs(text: string, defaults: Settings, path: string): JobSpec[] {
  const jobs: JobSpec[] = [];
  const namedOn = new Map<string, number>();
  const repeats = new Map<string, number>();

  function parseJob(source: string, line: number): JobSpec {
    if (jobs.length === MOST_JOBS) throw new UsageError('over 10,000 jobs. Split the file.');
    const [, name, typed = '', command = source] = NAMED.exec(source) ?? [];
    if (name === undefined) {
      // A command that is listed twice is two jobs.
      const count = (repeats.get(command) ?? 0) + 1;
      repeats.set(command, count);
      const name = count > 1 ? `${command} (${count})` : command;
      return { key: `#${count}: ${command}`, name, command, ...defaults };
    }
    if (!command) throw new UsageError(`${name} has no command. Put it on the same line.`);
    if (namedOn.has(name)) {
      throw new UsageError(`line ${namedOn.get(name)} has a job named ${name} too. Rename one.`);
    }
    namedOn.set(name, line);
    const settings = withSettings(defaults, splitSettings(typed));
    return { key: `${name}: ${command}`, name, command, ...settings };
  }

  for (const [source, line] of logicalLines(text)) {
    try {
      jobs.push(parseJob(source, line));
    } catch (error) {
      throw new UsageError(`${path}:${line}: ${(error as Error).message}`);
    }
  }
  if (!jobs.length) throw new UsageError(`${path} has no jobs. Write one command on each line.`);
  return jobs;
}

/** The lines that are not blank or comments, with their numbers. A last backslash joins the next. */
function* logicalLines(text: string): Generator<[string, number]> {
  const lines = text.split(/\r*\n|\r/);
  for (let at = 0; at < lines.length; at++) {
    const number = at + 1;
    const first = lines[at]!.trim();
    if (!first || first.startsWith('#')) continue;
    let source = '';
    for (let part = first; ; part = lines[++at]?.trimEnd() ?? '') {
      source += continues(part) ? part.slice(0, -1) : part;
      if (!continues(part)) break;
    }
    if (source.trim()) yield [source.trim(), number];
  }
}

function continues(line: string): boolean {
  let backslashes = 0;
  while (line.at(-1 - backslashes) === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function splitSettings(typed: string): string[][] {
  const words = typed.match(/=|[^\s=,]+(?:,\d+\w*)?/g)?.join(' ') ?? '';
  // A new setting begins at each word that an equals sign follows.
  const settings = words ? words.split(/ (?=\S+ =)/) : [];
  return settings.map((setting) => setting.split(/ = ?/));
}
