type KeyOf<T> = T extends readonly unknown[]
  ? `${number}` | 'length'
  : T extends unknown
    ? `${keyof T & (string | number)}`
    : never;

type Property<T, Key extends string> = T extends null | undefined
  ? undefined
  : Key extends keyof T
    ? T[Key]
    : Key extends `${infer Index extends number}`
      ? Index extends keyof T
        ? T[Index] | undefined
        : undefined
      : undefined;

/** The type at a dotted path. It includes `undefined` if the path may stop short. */
export type ValueAt<T, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? ValueAt<Property<T, Key>, Rest>
  : Property<T, Path>;

/**
 * `Path` if it is a path of `T`, and otherwise the paths that its last good key leads to. It looks
 * only as deep as the path goes, so a type that holds itself is no trouble.
 */
export type KeyPath<T, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? Key extends KeyOf<NonNullable<T>>
    ? `${Key}.${KeyPath<Property<T, Key>, Rest>}`
    : KeyOf<NonNullable<T>>
  : Path extends KeyOf<NonNullable<T>>
    ? Path
    : KeyOf<NonNullable<T>>;

/** Follows a path as far as it goes. `missing` is the first part of it that is not there. */
export function follow(root: object, path: string): { value: unknown; missing?: string } {
  const keys = path.split('.');
  let value: unknown = root;
  for (const [depth, key] of keys.entries()) {
    const holder = Object(value) as Record<string, unknown>;
    value = holder[key];
    if (value === undefined && !(key in holder)) {
      return { value, missing: keys.slice(0, depth + 1).join('.') };
    }
  }
  return { value };
}
