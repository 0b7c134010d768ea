import { ambient } from '@detent/core/internal';
import { messageOf } from '@detent/replay/internal';
import { nextTurn } from '@detent/test/internal';
import { Obstacle } from './script';

/**
 * Catches what the user's code throws where nobody waits for it, which would end this process now
 * and fail the test later. It also makes `test` the default context, so that code which takes its
 * dependencies from no store gets no live ones either.
 */
export class StrayErrors {
  readonly #errors: unknown[] = [];

  constructor() {
    const keep = (error: unknown): void => void this.#errors.push(error);
    Object.assign(ambient(), { context: 'test', report: keep });
    process.on('uncaughtException', keep).on('unhandledRejection', keep);
  }

  /** Throws an `Obstacle` if `work` lets any stray. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    await nextTurn();
    this.#errors.length = 0;
    const result = await work();
    await nextTurn();
    if (!this.#errors.length) return result;
    throw new Obstacle(`an error goes unhandled: ${messageOf(this.#errors[0])}`);
  }
}
