// One library's side of a race, which runs in a process or a page of its own.
import { sampler, type Timing } from './timing';

/** What a library did in its first few operations. Every library must have done the same. */
export interface Outcome {
  /** Stands for the state, and the notifications. */
  readonly digest: string;
  readonly heard: number;
}

export type Argument = string | number;

/** To get ready for a work, which gives its `Outcome`; or to time it once more, in µs. */
export type Command = { readonly start: readonly Argument[] } | 'sample';

type Prepare = (...args: never[]) => Prepared | Promise<Prepared>;
type Prepared = Outcome & { operation(): void };

export function contestant(
  prepare: Prepare,
  timing?: Timing,
): (command: Command) => Promise<Outcome | number> {
  let sample: () => number;
  return async (command) => {
    if (command === 'sample') return sample();
    const { operation, ...outcome } = await prepare(...(command.start as never[]));
    globalThis.gc?.();
    sample = sampler(operation, timing);
    return outcome;
  };
}
