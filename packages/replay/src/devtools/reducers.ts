import type { Classes } from '@detent/codec';
import type { AnyFeature } from '@detent/core';
import type { Driver } from '@detent/core/internal';
import { NO_HEADER, Replayer } from '../replay/replayer';

interface States {
  readonly state: unknown;
  readonly shared?: object | undefined;
}

/**
 * A store's present reducers, apart from the store. A state here is all that the store holds, which
 * is `{ state, shared }` if it holds shared features for its feature.
 */
export class Reducers {
  readonly feature: AnyFeature;
  readonly replayer: Replayer;
  readonly #holdsShared: boolean;

  constructor(driver: Driver, classes: Classes) {
    this.feature = driver.feature as unknown as AnyFeature;
    this.replayer = new Replayer(this.feature, { classes });
    this.#holdsShared = !!driver.shared;
  }

  get whole(): unknown {
    const { state, shared, whole } = this.replayer;
    // A hot reload may have left the store nothing to hold.
    return shared ? whole : this.join({ state, shared: {} });
  }

  startFrom(whole: unknown, header = NO_HEADER): void {
    const { state, shared } = this.split(whole);
    this.replayer.begin(header, state, header.shared ? undefined : shared);
  }

  split(whole: unknown): States {
    return this.#holdsShared ? (whole as States) : { state: whole };
  }

  join({ state, shared }: States): unknown {
    return this.#holdsShared ? Object.freeze({ state, shared }) : state;
  }
}
