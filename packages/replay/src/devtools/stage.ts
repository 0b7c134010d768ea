import type { Runtime } from '@detent/core/store/runtime';

/** Puts states of the history in the real store, and keeps it still while one is on show. */
export class Stage {
  readonly #runtime: Runtime;
  #waking: ReturnType<typeof setTimeout> | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    // Ahead of the other plugins, so that a recorder never hears of an action that is dropped.
    runtime.hooks!.unshift({ admit: () => !runtime.inert });
  }

  /** Returns the types of the actions whose effects this cancelled. */
  show(state: unknown, live: boolean): string[] {
    const runtime = this.#runtime;
    if (live && !runtime.inert && runtime.root.read() === state) return [];
    const running = [...runtime.runner.running];
    clearTimeout(this.#waking);
    runtime.inert = true;
    runtime.replace(state);
    // Views render after this returns, and what they send as they come and go is not history.
    if (live) this.#waking = setTimeout(() => this.wake());
    return [
      ...new Set(running.filter((job) => job.cancelled).map((job) => job.origin.action.type)),
    ];
  }

  wake(): void {
    clearTimeout(this.#waking);
    this.#runtime.inert = false;
  }
}
