import type { Classes } from '@detent/codec';
import type { Json } from '@detent/codec/internal';
import { Checksum, checksumText } from '../checksum';
import { GAP } from '../log/devtools-export';
import { FORMAT_VERSION } from '../log/entry';
import type { Connection, Extension, Message } from './extension';
import type { History, Step } from './history';
import { hideFromJsan, shownValue } from './shown-value';

export interface Settings {
  readonly feature: string;
  readonly name: string;
  readonly maxAge: number;
  readonly classes: Classes;
  /** Each state is `{ state, shared }`, because the store holds shared features for its feature. */
  readonly holdsShared: boolean;
}

/** One store's connection to the extension, which keeps a copy of the store's history. */
export class Monitor {
  isPaused = false;
  isLocked = false;
  readonly #connection: Connection;
  readonly #settings: Settings;
  readonly #opened = Date.now();
  #initialised = false;

  constructor(extension: Extension, settings: Settings) {
    this.#settings = settings;
    this.#connection = extension.connect({
      name: settings.name,
      // The monitor counts the first state too.
      maxAge: settings.maxAge + 1,
      // Overrides the extension's own filter. It numbers what it gets, so it must get everything.
      actionsAllowlist: '^',
      // What is left out here is off.
      features: {
        jump: true,
        skip: true,
        reorder: true,
        dispatch: true,
        pause: true,
        export: true,
        import: 'custom',
      },
    });
  }

  listen(listener: (message: Message) => void): void {
    this.#connection.subscribe(listener);
  }

  showStep(step: Step): void {
    this.#connection.send(this.#wrap(step), this.#shown(step.state, 'state'));
  }

  showHistory({ base, steps, position, nextId }: History): void {
    const { feature, classes, holdsShared } = this.#settings;
    const start = {
      type: 'PERFORM_ACTION',
      action: { type: '@@INIT' },
      timestamp: this.#opened,
      header: { detent: FORMAT_VERSION, feature, classes: Object.keys(classes) },
      holdsShared: holdsShared || undefined,
    };
    const first = this.#shown(base, 'state');
    const history = {
      actionsById: Object.fromEntries([
        [0, start],
        ...steps.map((step) => [step.id, this.#wrap(step)]),
      ]) as object,
      computedStates: [
        { state: first },
        ...steps.map(({ state, setback }) => ({
          state: this.#shown(state, 'state'),
          error: setback && `This action changed nothing: ${setback.problem}`,
        })),
      ],
      stagedActionIds: [0, ...steps.map(({ id }) => id)],
      skippedActionIds: steps.filter(({ skipped }) => skipped).map(({ id }) => id),
      currentStateIndex: position,
      nextActionId: nextId,
      isPaused: this.isPaused,
      isLocked: this.isLocked,
    };
    // Only `send` can carry a history of any size, but the extension drops it during a pause.
    if (this.#initialised && !this.isPaused) this.#connection.send('', history);
    else this.#connection.init(first, history);
    this.#initialised = true;
  }

  tell(text: string): void {
    this.#connection.error(`${this.#settings.name}: ${text}`);
  }

  close(): void {
    this.#connection.unsubscribe();
  }

  /** The monitor keeps a wrapper as it is, so an export has what a replay needs beside the action. */
  #wrap({ action, timestamp, cause, subscription, reads, setback, state }: Step): object {
    if (!action) return { type: 'PERFORM_ACTION', action: { type: GAP }, timestamp };
    const { type, ids, payload } = action;
    const check = this.#checksum(state);
    const recorded = { cause, subscription, reads, threw: setback?.threw, check };
    return {
      type: 'PERFORM_ACTION',
      action: {
        type,
        ids,
        payload: payload === undefined ? undefined : this.#shown(payload, 'payload'),
      },
      timestamp,
      recorded: hideFromJsan(recorded as unknown as Json),
    };
  }

  #shown(value: unknown, root: string): Json {
    return shownValue(value, root, this.#settings.classes);
  }

  #checksum(state: unknown): string | undefined {
    try {
      return checksumText(new Checksum(state, this.#settings.classes).value);
    } catch {
      // A state that holds itself can be shown all the same.
    }
  }
}
