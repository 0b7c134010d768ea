import { dependency } from 'detent';

export interface Attempt {
  readonly id: number;
  readonly name: string;
  readonly command: string;
  /** Counts from 1. */
  readonly attempt: number;
}

export interface Exit {
  /** Why it failed, such as `exit code 2`; `null` if it succeeded. */
  readonly problem: string | null;
  /** It was still running when it was told to stop, so its exit code means nothing. */
  readonly stopped: boolean;
  /** The last lines of output, if it did not succeed. */
  readonly tail: readonly string[];
}

export interface Shell {
  /** Resolves when the command, and all that it started, has ended. */
  run(attempt: Attempt, signal: AbortSignal): Promise<Exit>;
  /** Ends a job's command. Resolves after its `run` has. */
  stop(id: number): Promise<void>;
}

export const Shell = dependency<Shell>('Shell', {
  live() {
    throw new Error('The live Shell needs a folder for output: set it to `processShell(folder)`.');
  },
});
