import { clearInterval, setInterval, setTimeout } from 'node:timers';
import { isatty } from 'node:tty';
import type { Action } from '@detent/core';
import { dispatchAndWait, type Driver, schedule, type ToolHooks } from '@detent/core/internal';
import { exitCodeOf, STOP_SIGNALS, type StopSignal } from './signals';

/** How a process's store ended. */
export interface ProcessExit {
  readonly code: number;
  readonly signal: StopSignal | undefined;
}

export interface LifetimeOptions {
  readonly onSignal?: (signal: StopSignal) => Action;
  readonly grace?: number;
  readonly exitCode?: (state: unknown, signal: StopSignal | undefined) => number | undefined;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;
// npm and other launchers pass on a Ctrl-C that the terminal has sent to their child as well.
const ECHO_MS = 100;

/** Ties a store and its process together, from the first effect to the exit code. */
export class Lifetime {
  readonly exited: Promise<ProcessExit>;
  readonly hooks: ToolHooks = {
    onEffect: () => this.holdWhileBusy(),
    dismissRoot: () => (this.end(), true),
    onDispose: () => this.end(),
  };

  /** An effect that waits on a promise or an emitter has no handle to keep Node running. */
  private keepAlive: NodeJS.Timeout | undefined;
  private isShuttingDown = false;
  private signal: StopSignal | undefined;
  private signalledAt = 0;
  private endGrace: (() => void) | undefined;
  private end!: () => void;

  constructor(
    private readonly driver: Driver,
    private readonly options: LifetimeOptions,
    private readonly hasIssues: () => boolean,
  ) {
    // Through a promise, so that the actions which are in the queue are reduced first.
    this.exited = new Promise<void>((end) => (this.end = end)).then(() => this.shutDown());
  }

  begin(): void {
    process.on('beforeExit', this.end);
    for (const signal of STOP_SIGNALS) process.on(signal, this.onSignal);
  }

  private holdWhileBusy(): void {
    if (!this.isShuttingDown) this.hold(this.driver.effects.size > 0);
  }

  /** Not `unref`: under a top-level `await`, Bun never finds itself idle while any timer is set. */
  private hold(isWanted: boolean): void {
    if (isWanted) {
      this.keepAlive ??= setInterval(() => {}, LONGEST_TIMEOUT);
    } else {
      clearInterval(this.keepAlive);
      this.keepAlive = undefined;
    }
  }

  private get grace(): number {
    return this.options.grace ?? 5000;
  }

  private readonly onSignal = (signal: StopSignal): void => {
    if (this.signal) {
      const echo = signal === 'SIGINT' && performance.now() - this.signalledAt < ECHO_MS;
      if (echo && [0, 1, 2].some(isatty)) return;
      process.exit(exitCodeOf(signal));
    }
    this.signal = signal;
    void this.windDown(signal).then(this.end);
    this.signalledAt = performance.now();
  };

  private async windDown(signal: StopSignal): Promise<void> {
    const { driver, options } = this;
    if (driver.closed) return this.exitAfterGrace();
    if (!options.onSignal) return;
    this.endGrace = schedule(this.grace, this.end);
    try {
      await dispatchAndWait(driver.store, options.onSignal(signal));
    } catch (error) {
      driver.reportThrow('reducer-threw', error);
    }
  }

  private async shutDown(): Promise<ProcessExit> {
    this.endGrace?.();
    process.off('beforeExit', this.end);
    if (this.signal) this.exitAfterGrace();
    this.isShuttingDown = true;
    this.hold(true);
    await this.driver.dispose();
    this.hold(false);
    if (!this.signal) for (const signal of STOP_SIGNALS) process.off(signal, this.onSignal);

    const code = this.exitCode();
    process.exitCode = code;
    return { code, signal: this.signal };
  }

  /** A signal must end the process, even if a server or a write that hangs would keep it. */
  private exitAfterGrace(): void {
    const exit = (): never => process.exit(process.exitCode ?? exitCodeOf(this.signal!));
    setTimeout(exit, Math.min(this.grace, LONGEST_TIMEOUT)).unref();
  }

  private exitCode(): number {
    const { signal, driver } = this;
    const chosen = this.options.exitCode?.(driver.state, signal);
    const code = chosen ?? (signal ? exitCodeOf(signal) : Number(process.exitCode ?? 0));
    return code || (this.hasIssues() ? 1 : 0);
  }
}
