import { same, snapshot } from '@detent/core/internal';
import type { Loadable } from '@detent/loadable';
import {
  type QueryObserver,
  type QueryObserverResult,
  replaceEqualDeep,
} from '@tanstack/query-core';

/** The fields of a query's state that follow the cache. */
export interface Answer {
  readonly data: Loadable<unknown>;
  readonly updatedAt: number | null;
  readonly hasMore?: boolean;
}

/** An answer in a form to compare, since a saved state may have its keys in any order. */
export function partsOf({ data, updatedAt, hasMore }: Answer): unknown[] {
  return [data.status, data.value, data.error, updatedAt, hasMore];
}

/** A feature instance, as its follower needs it. */
export interface Instance {
  readonly isInTest: boolean;
  readonly isInfinite: boolean;
  shown(): Answer;
  show(answer: Answer): void;
}

/** Keeps one feature instance's state in step with one observer or, with no input, with none. */
export class Follower {
  /** While a `changed` is in the store's queue: what the state said when it was sent. */
  private replaced: unknown[] | undefined;
  private isBehind = false;
  private cached: unknown;
  private frozen: unknown;

  constructor(
    private readonly instance: Instance,
    readonly observer: QueryObserver | undefined,
  ) {}

  /** Sends `changed`, if the state does not say what the observer does. */
  update(): void {
    const { instance } = this;
    const shown = instance.shown();
    const parts = partsOf(shown);
    this.isBehind = same(parts, this.replaced);
    if (this.isBehind) return;
    const answer = this.answer(shown);
    this.replaced = same(partsOf(answer), parts) ? undefined : parts;
    if (!this.replaced) return;
    // For when the state does not change after all, because a parent's listener threw or undid it.
    queueMicrotask(() => {
      this.replaced = undefined;
      if (this.isBehind) this.update();
    });
    instance.show(answer);
  }

  private answer(shown: Answer): Answer {
    const { isInTest, isInfinite } = this.instance;
    const result = this.observer?.getCurrentResult();
    return {
      data: result ? this.loadable(result, shown) : { status: 'notRequested' },
      updatedAt: (!isInTest && result?.dataUpdatedAt) || null,
      ...(isInfinite && { hasMore: !!result && 'hasNextPage' in result && !!result.hasNextPage }),
    };
  }

  private loadable(result: QueryObserverResult, shown: Answer): Loadable<unknown> {
    const { data, error, isError, fetchStatus } = result;
    if (data !== this.cached) {
      this.cached = data;
      // The cache's own copy stays writable, since it may be the app's. Unchanged rows are reused.
      this.frozen = snapshot(replaceEqualDeep(shown.data.value, data));
    }
    const value = data === undefined ? undefined : { value: this.frozen };
    if (fetchStatus !== 'idle') return { status: 'loading', ...value };
    if (isError) return { status: 'failed', ...value, error };
    return value ? { status: 'loaded', ...value } : { status: 'notRequested' };
  }
}
