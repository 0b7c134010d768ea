/**
 * A value that has to be fetched. While it loads again, and after that fails, `value` is the
 * previous one, if there was one.
 */
export type Loadable<T> =
  | { status: 'notRequested'; value?: undefined; error?: undefined }
  | { status: 'loading'; value?: T; error?: undefined }
  | { status: 'loaded'; value: T; error?: undefined }
  | { status: 'failed'; value?: T; error: unknown };

// The key is what counts, because `undefined` may itself be what was loaded.
export const hasValue = (loadable: Loadable<unknown>): boolean => 'value' in loadable;

// Inferring `T` from a draft of the union would take the `undefined` of the other cases for a part of it.
type ValueOf<L> = L extends { status: 'loaded'; value: infer T }
  ? T
  : L extends { value?: infer T }
    ? Exclude<T, undefined>
    : never;

const valuePart = <L extends Loadable<unknown>>(from?: L): { value?: ValueOf<L> } =>
  from && hasValue(from) ? { value: from.value as ValueOf<L> } : {};

/** Makes and transforms `Loadable` values, for a feature that does its own loading. */
export const Loadable = {
  /** Nothing has been asked for yet. */
  notRequested: <T>(): Loadable<T> => ({ status: 'notRequested' }),

  /** A load is under way. It keeps the value of the state that it follows. */
  loading: <L extends Loadable<unknown> = never>(previous?: L): Loadable<ValueOf<L>> => ({
    status: 'loading',
    ...valuePart(previous),
  }),

  /** The value has arrived. */
  loaded: <T>(value: T): Loadable<T> => ({ status: 'loaded', value }),

  /** The load went wrong. It keeps the value of the state that it follows. */
  failed: <L extends Loadable<unknown> = never>(
    error: unknown,
    previous?: L,
  ): Loadable<ValueOf<L>> => ({
    status: 'failed',
    ...valuePart(previous),
    error,
  }),

  /** The same case with its value, current or previous, transformed. */
  map<L extends Loadable<unknown>, U>(
    loadable: L,
    transform: (value: ValueOf<L>) => U,
  ): Loadable<U> {
    const { status, value, error } = loadable;
    return {
      status,
      ...(hasValue(loadable) && { value: transform(value as ValueOf<L>) }),
      ...(status === 'failed' && { error }),
    } as Loadable<U>;
  },
};
