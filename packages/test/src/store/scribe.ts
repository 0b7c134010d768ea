import type { Transition } from '@detent/print/internal';
import type { Recorder, Step } from './recorder';

/** Offers a TestStore's failures to the recorder, if there is one. */
export class Scribe {
  recorder?: Recorder;
  private last?: Step;
  /** Actions that were waiting when the last step ended, so that their lines can follow it. */
  private early: readonly Transition[] = [];

  constructor(private readonly creation: Step) {}

  stepEnded(step: Step, waiting: readonly Transition[]): void {
    this.last = step;
    if (this.recorder) this.early = [...waiting];
  }

  /** A `receive` above the line that read the state would now change what it reads. */
  stateWasRead(): void {
    this.early = [];
  }

  /** Records in place of failing. If that cannot be, the failure says why. */
  insteadOf(
    step: Step | undefined,
    failure: () => Error,
    needs: 'writes' | 'rewrites',
    record: (recorder: Recorder) => void,
  ): void {
    const { recorder } = this;
    if (!recorder || (needs === 'rewrites' && !recorder.rewrites)) throw failure();
    if (step && recorder.isMeantToFail(step)) throw failure();
    try {
      record(recorder);
    } catch (refusal) {
      const error = failure();
      const message = `${error.message}\n\nThis was not recorded, because ${(refusal as Error).message}.`;
      error.stack = error.stack?.replace(error.message, () => message);
      error.message = message;
      throw error;
    }
  }

  /** Records `receive` lines that are missing before `next`, or before the end of the test. */
  receives(failure: () => Error, transitions: readonly Transition[], next: Step | undefined): void {
    this.insteadOf(next, failure, 'writes', (recorder) => {
      for (const transition of transitions) {
        const isEarly = this.early.includes(transition);
        recorder.insertReceive(
          { creation: this.creation, previous: this.last, next, isEarly },
          transition,
        );
      }
    });
  }
}
