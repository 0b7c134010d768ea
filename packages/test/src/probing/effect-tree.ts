import type { Prober, SpawnOptions } from '@detent/core/internal';
import type { AsyncContext } from './ambient';
import { ProbedEffect } from './probed-effect';
import { watched } from './watched-promise';

/** A prober that stands for one effect, or for the test's own code. */
type Place = Prober & { readonly owner: ProbedEffect | undefined };

/** Keeps track of the effects of one `withProbing`, and parks them. It never lets one go by itself. */
export class EffectTree {
  readonly body = new ProbedEffect('');
  /** A path that was spawned while another effect held it. */
  reusedPath: string | undefined;
  readonly #byPath = new Map([['', this.body]]);
  readonly #nextNumber = new Map<string, number>();
  readonly #context: AsyncContext;
  #isOpen = true;

  constructor(context: AsyncContext) {
    this.#context = context;
  }

  find(path: string): ProbedEffect | undefined {
    return this.#byPath.get(path);
  }

  /** The effect at this path or, if there is none yet, its nearest ancestor. */
  nearest(path: string): ProbedEffect {
    return this.find(path) ?? this.nearest(path.slice(0, Math.max(path.lastIndexOf('.'), 0)));
  }

  /** Runs the test's own code, which is never parked, though what it spawns is. */
  runTest<T>(test: () => T): T {
    return this.#context.run(this.#place(undefined), test);
  }

  /** Says who runs next: an effect, or else the test. */
  handTo(effect?: ProbedEffect): void {
    this.#context.handTo?.(this.#place(effect));
  }

  /** Parks an effect at its start. */
  async start<T>(effect: ProbedEffect, work: () => T | Promise<T>): Promise<T> {
    if (this.#isOpen) await effect.park();
    try {
      // `async`, so that a promise which the work returns is awaited in the effect's own context.
      const value = await this.#context.run(this.#place(effect), async () => work());
      effect.end(false, value);
      return value;
    } catch (error) {
      effect.end(true, error);
      throw error;
    } finally {
      const waiter = [...this.body.subtree()].find(
        (other) => other.isRunning && (other.awaits.has(effect) || other.mayAwait.has(effect)),
      );
      if (waiter) this.handTo(waiter);
    }
  }

  /** Lets everything go, and parks nothing from now on. */
  close(): void {
    this.#isOpen = false;
    for (const effect of this.body.subtree()) effect.releaseAll();
  }

  #place(owner: ProbedEffect | undefined): Place {
    return {
      owner,
      probe: (name) => (this.#isOpen && owner && !owner.outcome ? owner.park(name) : undefined),
      spawn: (name, work, options) => this.#spawn(owner ?? this.body, name, work, options),
      effect: (id, work, signal) =>
        this.#isOpen ? this.#startStoreEffect(owner, id, work, signal) : work(),
    };
  }

  #spawn<T>(
    parent: ProbedEffect,
    name: string,
    work: () => T | Promise<T>,
    { enumerated, signal }: SpawnOptions = {},
  ): Promise<T> {
    let path = parent.path ? `${parent.path}.${name}` : name;
    if (enumerated) {
      const number = this.#nextNumber.get(path) ?? 0;
      this.#nextNumber.set(path, number + 1);
      path += number;
    }
    if (this.find(path)?.holdsName) this.reusedPath ??= path;

    const effect = this.#add(parent, path, signal);
    return watched(this.start(effect, work), () => {
      (this.#context.getStore() as Place | undefined)?.owner?.awaits.add(effect);
    });
  }

  #startStoreEffect(
    sender: ProbedEffect | undefined,
    id: string | number | symbol,
    work: () => unknown,
    signal: AbortSignal,
  ): Promise<unknown> {
    // Sharing an id is no mistake in a store: each row of a list has the same ones.
    const name = typeof id === 'symbol' ? (id.description ?? 'symbol') : String(id);
    let path = name;
    for (let number = 1; this.find(path)?.holdsName; number++) path = name + number;

    const effect = this.#add(this.body, path, signal);
    // Only the body can hold a handle whose `finished` waits for this. An effect's `send` gives none.
    if (sender === this.body) sender.mayAwait.add(effect);
    return this.start(effect, work);
  }

  #add(parent: ProbedEffect, path: string, signal: AbortSignal | undefined): ProbedEffect {
    this.#forgetDescendants(path);
    const effect = new ProbedEffect(path, signal);
    parent.children.push(effect);
    this.#byPath.set(path, effect);
    return effect;
  }

  /** A new holder of a name starts afresh: its children are not those of the last one. */
  #forgetDescendants(path: string): void {
    const previous = this.find(path);
    if (!previous) return;
    for (const old of previous.subtree()) {
      const isLeftOver = !old.holdsName || previous.signal?.aborted;
      if (isLeftOver && this.find(old.path) === old) this.#byPath.delete(old.path);
    }
    for (const name of this.#nextNumber.keys()) {
      const isFree = !this.find(`${name}0`);
      if (isFree && name.startsWith(`${path}.`)) this.#nextNumber.delete(name);
    }
  }
}
