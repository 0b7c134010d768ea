import type { Driver } from '@detent/core/internal';

/** Puts states of the history in the real store, and keeps it still while one is on show. */
export class Stage {
  readonly #driver: Driver;
  #waking: ReturnType<typeof setTimeout> | undefined;

  constructor(driver: Driver) {
    this.#driver = driver;
    // Ahead of the other plugins, so that a recorder never hears of an action that is dropped.
    driver.intercept({ admit: () => driver.runsEffects });
  }

  /** Returns the types of the actions whose effects this cancelled. Subscriptions start again. */
  show(state: unknown, live: boolean): string[] {
    const driver = this.#driver;
    if (live && driver.runsEffects && driver.whole === state) return [];
    const running = [...driver.effects].filter(({ origin }) => !origin.isSubscription);
    clearTimeout(this.#waking);
    driver.runsEffects = false;
    driver.replace(state);
    // Views render after this returns, and what they send as they come and go is not history.
    if (live) this.#waking = setTimeout(() => this.wake());
    return [
      ...new Set(
        running.filter((effect) => effect.cancelled).map((effect) => effect.origin.action.type),
      ),
    ];
  }

  wake(): void {
    clearTimeout(this.#waking);
    this.#driver.runsEffects = true;
  }
}
