/** What one subscription is given while a run settles. Enough to finish a fetch, or a retry. */
const EACH = { sleep: 3, value: 5, answer: 10 };
/** A subscription's actions may start it afresh for ever, so there is a limit for all together. */
const IN_ALL = 200;

type Need = keyof typeof EACH;

/** A subscription need never end, so once a run settles, it is left waiting after a few more turns. */
export class Allowance {
  #isSettling = false;
  #left = IN_ALL;
  readonly #each = new WeakMap<object, Record<Need, number>>();

  beginSettling(): void {
    this.#isSettling = true;
  }

  has(subscription: object | undefined, need: Need): boolean {
    return !subscription || (this.#left > 0 && this.#of(subscription)[need] > 0);
  }

  spend(subscription: object | undefined, need: Need): void {
    if (!subscription || !this.#isSettling) return;
    this.#left -= 1;
    this.#of(subscription)[need] -= 1;
  }

  #of(subscription: object): Record<Need, number> {
    if (!this.#each.has(subscription)) this.#each.set(subscription, { ...EACH });
    return this.#each.get(subscription)!;
  }
}
