import type { Action } from '@detent/core';
import type { Transition } from '@detent/print/internal';
import type { CallSite } from '../failure';

/** A call that the test made on its store. */
export interface Step {
  method: string;
  site: CallSite;
}

/** Where a `receive` is missing. */
export interface Gap {
  /** The line that made the store. */
  creation: Step;
  previous?: Step;
  /** Absent at the end of the test. */
  next?: Step;
  /** The action had arrived when `previous` ended, so its line can follow that one directly. */
  isEarly: boolean;
}

/**
 * Writes into the test file what an exhaustive TestStore would otherwise fail on. `detent/vitest`
 * supplies one in record mode. A method that cannot do its job throws an Error with the reason.
 */
export interface Recorder {
  /** Whether wrong assertions are rewritten, besides absent ones being written. */
  readonly rewrites: boolean;
  /** Lets actions that are on their way arrive, as the `receive` lines to be written would. */
  settle(): Promise<void>;
  /** A step that shows how this test spells its actions. */
  learn(step: Step, action: Action): void;
  /** Whether the test expects this step to fail, which it then must. */
  isMeantToFail(step: Step): boolean;
  /** Whether actions that wait at this read of the state are sure to go unreceived. */
  neverReceivesAfter(read: Step, isFinishedAtEnd: boolean): boolean;
  /** Adds, replaces or removes the step's closure. */
  writeClosure(step: Step, transition: Transition): void;
  replaceReceived(step: Step, transition: Transition): void;
  removeReceive(step: Step): void;
  insertReceive(gap: Gap, transition: Transition): void;
}
