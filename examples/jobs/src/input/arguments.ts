import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Settings } from '../features/job';
import { DEFAULTS, parseCount, withSettings } from './settings';
import { UsageError } from './usage-error';

export const HELP = `Usage: run-jobs FILE [options]

Runs the shell commands in FILE, a few at a time. Run it again after a failure,
Ctrl-C or a crash, and it skips the jobs that have succeeded.

  -j, --jobs N        How many to run at once (default: the number of cores)
  -r, --retries N     How often to try a failed job again (default: 0)
  -t, --timeout TIME  Stop an attempt after this long: 500ms, 30s, 10m, 2h
  -b, --backoff TIME  The wait before the first retry, doubled for each later
                      one up to 5m (default: 1s)
      --fresh         Forget earlier runs
      --state FOLDER  Where progress, output and the action log are kept
                      (default: .jobs/FILE)
  -n, --dry-run       List the jobs, and run nothing
  -h, --help          Show this

FILE has one command on each line. A name and settings may come before it:

  # A comment
  gzip -k big.csv
  docs: make html
  upload [retries=3 timeout=2m]: rsync -a site/ backup/

Exit codes: 0 all succeeded, 1 a job failed, 2 bad usage, 130 Ctrl-C.`;

export interface Arguments {
  readonly file: string;
  readonly folder: string;
  readonly limit: number;
  readonly settings: Settings;
  readonly fresh: boolean;
  readonly dryRun: boolean;
}

const options = {
  jobs: { type: 'string', short: 'j' },
  retries: { type: 'string', short: 'r' },
  timeout: { type: 'string', short: 't' },
  backoff: { type: 'string', short: 'b' },
  fresh: { type: 'boolean' },
  state: { type: 'string' },
  'dry-run': { type: 'boolean', short: 'n' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function parseArguments(args: string[]): Arguments | 'help' {
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const { help, jobs, state, fresh = false, 'dry-run': dryRun = false, ...settings } = values;
    const [file, extra] = positionals;
    if (help) return 'help';
    if (!file || extra) throw new Error('Name one file of jobs.');
    return {
      file,
      folder: state || join('.jobs', basename(file)),
      limit: jobs === undefined ? availableParallelism() : parseCount('--jobs', jobs, 1),
      settings: withSettings(DEFAULTS, Object.entries(settings)),
      fresh,
      dryRun,
    };
  } catch (error) {
    // Node's advice after its first sentence is about arguments that this tool does not take.
    const [problem] = (error as Error).message.split(/\.(?:\s|$)/);
    throw new UsageError(`${problem}. See run-jobs --help.`);
  }
}
