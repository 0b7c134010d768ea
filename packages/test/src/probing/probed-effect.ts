/** A place where an effect is held: its start, or a probe. */
interface Stop {
  readonly probe: string | undefined;
  readonly release: () => void;
  /** Whether `runUpToProbe` has already returned for this arrival. */
  reported: boolean;
}

export interface Outcome {
  readonly threw: boolean;
  readonly cancelled: boolean;
  /** What it returned, or what it threw. */
  readonly value: unknown;
}

/** The body of `withProbing` (whose path is empty), a spawned effect or a store's effect. */
export class ProbedEffect {
  readonly children: ProbedEffect[] = [];
  /** More than one where several branches of the same function are held. */
  readonly stops: Stop[] = [];
  readonly passed = new Set<string>();
  /** The effects whose promises it has awaited since it was last held. */
  readonly awaits = new Set<ProbedEffect>();
  /** Those that it might be waiting for, through a promise that cannot be seen into. */
  readonly mayAwait = new Set<ProbedEffect>();
  /** True from a wait that outlasted the timeout until it is next held. */
  stalled = false;
  outcome: Outcome | undefined;

  constructor(
    readonly path: string,
    readonly signal?: AbortSignal,
  ) {}

  get isParked(): boolean {
    return this.stops.length > 0;
  }

  get isRunning(): boolean {
    return !this.outcome && !this.isParked;
  }

  /** Running, with no sign that it waits for another effect. */
  get isBusy(): boolean {
    const others = [...this.awaits, ...this.mayAwait];
    return this.isRunning && !this.stalled && others.every((other) => other.outcome);
  }

  get holdsName(): boolean {
    return !this.outcome && !this.signal?.aborted;
  }

  park(probe?: string): Promise<void> {
    for (const other of this.awaits) this.mayAwait.add(other);
    this.awaits.clear();
    this.stalled = false;
    return new Promise((release) => this.stops.push({ probe, release, reported: false }));
  }

  resume(): void {
    const stop = this.stops.shift();
    if (stop?.probe !== undefined) this.passed.add(stop.probe);
    stop?.release();
  }

  releaseAll(): void {
    while (this.isParked) this.resume();
  }

  end(threw: boolean, value: unknown): void {
    const aborted = threw && (value as Error | undefined)?.name === 'AbortError';
    this.outcome = { threw, value, cancelled: this.signal?.aborted ?? aborted };
    this.releaseAll();
  }

  /** Itself, then its descendants in the order that they were made. */
  *subtree(): Generator<ProbedEffect> {
    yield this;
    for (const child of this.children) yield* child.subtree();
  }
}
