import { TestClock } from '@detent/test';
import type { Session } from '../sessions';
import { usesIn } from './recorded-uses';

/** A sleep or a timer on the TestClock. */
export interface Sleeper {
  wakes: number;
  isOver: boolean;
}

/**
 * A TestClock that follows a recording. Real sleeps wake late and a TestClock's do not, so it keeps
 * to the order of the recording, and to its times only as far as that order allows.
 */
export class RecordedTime {
  readonly start: number;
  readonly clock: TestClock;
  isUsed = false;
  readonly #entries: Session['entries'];

  constructor({ header, entries }: Session) {
    this.start = Date.parse(header.started ?? '') || 0;
    this.clock = new TestClock({ now: this.start });
    this.#entries = entries;
  }

  get nextWakeIn(): number | undefined {
    return this.clock['~nextWakeIn'];
  }

  /** Calls the clock's `sleep` or `timer`, and counts its wakes. */
  wait(endpoint: 'sleep' | 'timer', args: unknown[]): { sleeper: Sleeper; result: unknown } {
    const [ms, signal] = args as [number, AbortSignal?];
    const sleeper = { wakes: 0, isOver: false };
    if (endpoint === 'timer')
      return { sleeper, result: count(this.clock.timer(ms, signal), sleeper) };
    const result = this.clock.sleep(ms, signal);
    const end = (): boolean => (sleeper.isOver = true);
    result.then(end, end);
    return { sleeper, result };
  }

  /** How far to advance before the entry at `place`: 0 if nothing could tell, and never to a wake. */
  gapBefore(place: number): number {
    const { nextWakeIn } = this;
    const { at = 0 } = this.#entries[place]!;
    const following = this.#followingAtOnce(place);
    const usesClock = following.flatMap(usesIn).some(({ call }) => call?.[0] === 'Clock');
    if (!usesClock && nextWakeIn === undefined) return 0;

    // A handler's reading ends up in state, so it is the one to be exact about.
    const reading = following
      .flatMap((entry) => (entry.kind === 'action' ? usesIn(entry) : []))
      .find(({ call }) => call?.join('.') === 'Clock.now')?.value;
    const time = typeof reading === 'number' ? reading : this.start + at;
    return Math.max(0, Math.min(time - this.clock.now(), (nextWakeIn ?? Infinity) - 1));
  }

  /** The entry at `place`, and those up to the next thing that comes from outside. */
  #followingAtOnce(place: number): Session['entries'] {
    let end = place + 1;
    while (this.#entries[end]?.cause !== undefined) end++;
    return this.#entries.slice(place, end);
  }
}

async function* count(ticks: AsyncIterable<number>, sleeper: Sleeper): AsyncIterable<number> {
  try {
    for await (const now of ticks) {
      sleeper.wakes++;
      yield now;
    }
  } finally {
    sleeper.isOver = true;
  }
}
