import type { Action, Dependencies, EffectContext, Immutable, RunEffect } from '@detent/core';
import { type Container, type DurableEffect, type EffectId, snapshot } from '@detent/core/internal';
import { type Format, isVersion } from './format';
import { listen } from './listen';
import { type SavedStateError, unreadable } from './saved-state-error';
import { saverFor, type Timing } from './saver';
import type { Change } from './slot';

/** The options of `stored`. */
export interface StoredOptions<T> extends Format<T>, Timing {}

interface Catching {
  /** Gets the failure, which is then not reported. */
  readonly catch?: (error: SavedStateError, context: EffectContext) => unknown;
}

/** A value that outlives the program, kept in the `Persistence` dependency. */
export interface Stored<T> {
  readonly key: string;
  /**
   * The value that was saved last, even if its write is still waiting; `undefined` if there is
   * none. Throws a SavedStateError if what is there cannot be used, and leaves it in place.
   */
  readonly load: (deps: Dependencies) => T | undefined;
  /** An effect that saves the value. Nothing cancels it, and it ends when the value is written. */
  readonly save: (value: Immutable<T>, options?: Catching) => RunEffect;
  /** An effect that removes the value, at once. */
  readonly remove: (options?: Catching) => RunEffect;
  /**
   * An effect that sends an action for each change by another tab or process, until it is
   * cancelled. A removal gives `undefined`.
   */
  readonly listen: (
    toAction: (value: T | undefined) => Action,
    options?: Catching & { readonly id?: EffectId },
  ) => RunEffect;
}

/**
 * Declares a value to keep.
 *
 *     const Saved = stored<Todo[]>('todos', { debounce: 1000 });
 *     App.onChange((state) => state.todos, (_, todos) => Saved.save(todos));
 *     createStore(App, { state: (deps) => App.state(Saved.load(deps) ?? []) });
 */
export function stored<T>(key: string, format: StoredOptions<T> = {}): Stored<T> {
  const fault = optionsFault(key, format);
  if (fault) throw Object.assign(new TypeError(`stored: ${fault}.`), { code: 'invalid-stored' });

  const write = (change: Change, timing: Timing, options?: Catching): DurableEffect => ({
    kind: 'run',
    durable: true,
    catch: options?.catch as RunEffect['catch'],
    run: ({ deps }) => saverFor(deps, key).save(change, timing, deps, !!options?.catch),
  });

  return {
    key,
    load(deps) {
      let place = { key, label: key };
      try {
        const { slot } = saverFor(deps, key);
        place = slot;
        // A replay runs in the test context. Real storage must not be able to switch a schema off.
        const mayBeRedacted = (deps as Container).context === 'test';
        return slot.parse(deps.get(slot.reader).read(), format, mayBeRedacted);
      } catch (error) {
        throw unreadable(place, error);
      }
    },
    save: (value, options) => write({ format, value: snapshot(value) }, format, options),
    remove: (options) => write({ format, removes: true }, {}, options),
    listen: (toAction, { id, catch: handler } = {}) => ({
      kind: 'run',
      id,
      cancelInFlight: id !== undefined,
      run(context) {
        const saver = saverFor(context.deps, key);
        return listen(
          saver,
          format,
          context.signal,
          (value) => context.send(toAction(value)),
          (error) => (handler ? handler(error, context) : saver.owner.report(error)),
        );
      },
    }),
  };
}

function optionsFault<T>(key: string, options: StoredOptions<T>): string | undefined {
  const { version = 1, debounce = 0, maxWait = 0 } = options;
  if (typeof key !== 'string' || !key) return 'the key must be a string that is not empty';
  if (!isVersion(version)) return `the \`version\` of "${key}" must be a whole number`;
  if (!(debounce >= 0 && debounce < Infinity && maxWait >= 0)) {
    return `the \`debounce\` and \`maxWait\` of "${key}" must be numbers of ms, 0 or more`;
  }
}
