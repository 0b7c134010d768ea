import type { ActionRule } from './blueprint';

/** Declares one action. `Args` is `[]`, or `[payload]`. */
export interface ActionSpec<Args extends [] | [unknown] = [] | [unknown]> {
  readonly '~args': Args;
}

export type ActionSpecs = Record<string, ActionSpec>;

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** The part of the Standard Schema interface (zod, valibot, arktype) that Detent uses. */
export interface Schema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** Why a schema refuses a value; nothing if it accepts it. */
export function schemaFault(schema: Schema<unknown, unknown>, value: unknown): string | undefined {
  const result = schema['~standard'].validate(value);
  if ('then' in result) {
    result.catch(() => {});
    return 'the schema must be synchronous';
  }
  return result.issues
    ?.map(({ message, path }) => {
      const keys = path?.map((part) => String(typeof part === 'object' ? part.key : part));
      return keys?.length ? `${keys.join('.')}: ${message}` : message;
    })
    .join('; ');
}

/** Declares an action with no payload. */
export function action(): ActionSpec<[]> {
  return { hasPayload: false } satisfies ActionRule as never;
}

/**
 * Declares an action with a payload. A schema checks the payloads that come from outside: from
 * `dispatch`, a log or DevTools. The handler gets the value as it was sent, never transformed.
 */
export function payload<T>(schema?: Schema<T, unknown>): ActionSpec<[payload: T]> {
  return {
    hasPayload: true,
    fault: schema && ((value, external) => (external ? schemaFault(schema, value) : undefined)),
  } satisfies ActionRule as never;
}
