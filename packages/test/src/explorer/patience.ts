import { poll } from '../waiting/poll';

/** How long the explorer waits for something that it has already waited for in vain. */
const BRIEFLY = 2;

/** Waits in real time, and remembers across the runs what did not come, so as to pay for it once. */
export class Patience {
  /** How often it has had to wait. */
  waits = 0;
  readonly #inVain = new Set<string>();

  constructor(private readonly timeout: number) {}

  async waitFor(what: string, hasCome: () => boolean): Promise<void> {
    if (hasCome()) return;
    this.waits += 1;
    const timeout = this.#inVain.has(what) ? BRIEFLY : this.timeout;
    if (!(await poll(hasCome, { timeout, interval: 1 }))) this.#inVain.add(what);
  }
}
