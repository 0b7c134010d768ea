import { Clock, type Dependencies } from '@detent/core';
import { builtIn, type Container, type Owner } from '@detent/core/internal';
import { onPageHide, pageIsHidden } from './page';
import { Persistence } from './persistence';
import { reason, savedStateError } from './saved-state-error';
import { type Change, Slot } from './slot';

export interface Timing {
  /** Writes once there has been no newer save for this many ms. The default is to write at once. */
  readonly debounce?: number;
  /** The most ms for which newer saves can put a write off. The default is 5 times `debounce`. */
  readonly maxWait?: number;
}

/** The saves that one write will cover. */
interface Batch {
  readonly waiters: (() => void)[];
  /** Takes the failure, if the newest save has a `catch`. */
  fail?: (error: unknown) => void;
  deadline?: number;
  timer?: AbortController;
}

/** Decides when a slot is written, and sees to it that no save is lost when things end. */
export class Saver {
  batch: Batch | undefined;
  private readonly writes = new Set<Promise<void>>();
  private stopGuarding: (() => void) | undefined;

  constructor(
    readonly slot: Slot,
    readonly owner: Owner & { readonly closed?: boolean },
  ) {}

  /** Settles with the write that covers this change. It rejects only if `caught`. */
  save(change: Change, timing: Timing, deps: Dependencies, caught: boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.slot.echoes(change)) return resolve();
      this.slot.heard = undefined;
      const batch = (this.batch ??= { waiters: [] });
      batch.waiters.push(resolve);
      batch.fail = caught ? reject : undefined;
      // A copy, because it is known by its identity, and one effect may be returned twice.
      this.slot.unwritten = { ...change };
      this.guard();
      if (!timing.debounce || this.owner.closed || pageIsHidden()) void this.flush();
      else void this.wait(batch, timing, deps);
    });
  }

  /** Starts the write that is waiting or, quietly, the one that failed. Resolves when all end. */
  readonly flush = async (): Promise<void> => {
    const { batch, writes } = this;
    const change = this.slot.unwritten;
    this.batch = undefined;
    batch?.timer?.abort();
    if (change && (batch || !writes.size)) {
      const write = this.write(change, batch).then(() => {
        writes.delete(write);
        for (const resume of batch?.waiters ?? []) resume();
        if (!writes.size && (!this.slot.unwritten || this.owner.closed)) this.stopGuarding?.();
      });
      writes.add(write);
    }
    await Promise.all(writes);
  };

  private async wait(
    batch: Batch,
    { debounce, maxWait }: Timing,
    deps: Dependencies,
  ): Promise<void> {
    batch.timer?.abort();
    const { signal } = (batch.timer = new AbortController());
    try {
      const clock = deps.get(Clock);
      const now = clock.now();
      batch.deadline ??= now + (maxWait ?? 5 * debounce!);
      // A timer that newer saves keep replacing might never get its turn, however short.
      if (now < batch.deadline)
        await clock.sleep(Math.min(debounce!, batch.deadline - now), signal);
    } catch {
      // A newer save took over, or the clock failed, which must not cost the save.
    }
    if (!signal.aborted) await this.flush();
  }

  private async write(change: Change, batch: Batch | undefined): Promise<void> {
    try {
      await this.slot.write(change);
      if (this.slot.unwritten === change) this.slot.unwritten = undefined;
    } catch (cause) {
      const problem = `could not be written: ${reason(cause)}.`;
      const error = savedStateError('save-failed', this.slot, problem, cause);
      // A disposed store would drop whatever `catch` sent.
      if (batch?.fail && !this.owner.closed) batch.fail(error);
      else if (batch) this.owner.report(error);
    }
  }

  private guard(): void {
    if (this.stopGuarding) return;
    const { flush, owner } = this;
    const stops = [onPageHide(flush), this.slot.storage.beforeExit?.(flush)];
    owner.disposers.add(flush);
    this.stopGuarding = () => {
      this.stopGuarding = undefined;
      owner.disposers.delete(flush);
      for (const stop of stops) stop?.();
    };
  }
}

interface Savers {
  readonly owner: Owner;
  readonly byStorage: WeakMap<Persistence, Map<string, Saver>>;
}

const noSavers = (deps: Dependencies): Savers => ({
  owner: (deps as Container).owner,
  byStorage: new WeakMap(),
});
const Savers = /* @__PURE__ */ builtIn('~savers', { live: noSavers, test: noSavers });

/** The store's one saver for a key of the storage that `deps` has. */
export function saverFor(deps: Dependencies, key: string): Saver {
  const { owner, byStorage } = deps.get(Savers);
  // Under this name no plugin wraps the storage, so it keeps its identity.
  const storage = deps.get({ ...Persistence, name: '~Persistence' });
  const savers = byStorage.get(storage) ?? new Map<string, Saver>();
  const saver = savers.get(key) ?? new Saver(new Slot(storage, key), owner);
  byStorage.set(storage, savers.set(key, saver));
  return saver;
}
