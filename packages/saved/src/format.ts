import type { Classes } from '@detent/codec';
import { decode, decodeText, encode, type Json } from '@detent/codec/internal';
import { type Schema, schemaFault } from '@detent/core/internal';
import type { Contents } from './persistence';
import { type Place, reason, savedStateError } from './saved-state-error';

/** The version of the envelope, which docs/saved-state.md describes. */
const FORMAT = 1;

/** How one value is written, and how what was written earlier is brought up to date. */
export interface Format<T = unknown> {
  /** A whole number. Raise it when the value's shape changes. The default is 1. */
  readonly version?: number;
  /** Brings a value that an earlier version saved up to this one. */
  readonly migrate?: (old: unknown, fromVersion: number) => NoInfer<T>;
  /** A synchronous Standard Schema that checks what is loaded. `load` gives its output. */
  readonly schema?: Schema<unknown, T>;
  /** The classes whose instances the value may hold. */
  readonly classes?: Classes;
}

export function isVersion(version: unknown): version is number {
  return Number.isSafeInteger(version) && (version as number) >= 0;
}

export function print(value: unknown, { version = 1, classes }: Format, indent?: number): string {
  const envelope = { detent: FORMAT, version, value: encode(value, { classes }) };
  return JSON.stringify(envelope, null, indent) + (indent ? '\n' : '');
}

/** Throws a SavedStateError, and nothing else. `mayBeRedacted` is for what a log has kept of it. */
export function parse<T>(
  contents: Contents,
  format: Format<T>,
  place: Place,
  mayBeRedacted = false,
): T {
  const { version: current = 1, migrate, schema, classes } = format;
  const corrupt = (problem: string, cause?: unknown): Error =>
    savedStateError('saved-corrupt', place, `is damaged: ${problem}. Mend or remove it.`, cause);
  const orCorrupt = <R>(read: () => R): R => {
    try {
      return read();
    } catch (error) {
      throw corrupt(reason(error), error);
    }
  };

  const text = orCorrupt(() => decodeText(contents));
  if (!text.trim()) throw corrupt('it is empty');
  const envelope = orCorrupt(() => Object(parseJson(text)) as Record<string, Json | undefined>);
  const { detent, version } = envelope;
  if (isVersion(detent) && detent > FORMAT) throw newer(place, `format ${detent}`, FORMAT);
  if (detent !== FORMAT || !isVersion(version) || envelope.value === undefined) {
    throw corrupt('it should have the form {"detent":1,"version":1,"value":...}');
  }
  if (version > current) throw newer(place, `version ${version}`, current);

  let value = orCorrupt(() => decode(envelope.value!, { classes }));
  if (version < current) {
    try {
      if (!migrate) throw new Error('there is no `migrate` option');
      const old = value;
      value = migrate(old, version);
      if (value === undefined && old !== undefined) throw new Error('`migrate` returned nothing');
      if (value instanceof Promise) {
        value.catch(() => {});
        throw new Error('`migrate` must be synchronous');
      }
    } catch (error) {
      const problem = `could not be brought from version ${version} to ${current}: ${reason(error)}.`;
      throw savedStateError('saved-migration-failed', place, problem, error);
    }
  }
  try {
    return schema ? validated(value, schema, place) : (value as T);
  } catch (error) {
    // What a redacted log holds of saved state has blanks, which a schema may refuse.
    if (mayBeRedacted && envelope.redacted === true) return value as T;
    throw error;
  }
}

/** Some engines give only a position, which is no help to somebody with the file in an editor. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const failure = error as Error;
    failure.message = failure.message.replace(
      /at position (\d+)$/,
      (_, position) => `at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`,
    );
    throw failure;
  }
}

function newer(place: Place, found: string, known: number): Error {
  const problem = `is in ${found}, and this program reads up to ${known}. Update the program.`;
  return savedStateError('saved-newer', place, problem);
}

function validated<T>(value: unknown, schema: Schema<unknown, T>, place: Place): T {
  try {
    const result = schema['~standard'].validate(value);
    if ('then' in result) result.catch(() => {});
    else if (!result.issues) return result.value;
    throw new Error(schemaFault(schema, value));
  } catch (error) {
    const problem = `does not fit its schema: ${reason(error)}. Mend or remove it.`;
    throw savedStateError('saved-invalid', place, problem, error);
  }
}
