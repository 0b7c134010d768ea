import type { Declarations } from './declarations';
import { accessor } from './literal';
import type { StateShape } from './state-shape';

/** What code for a TypeScript file needs to know to spell a value. */
export interface ValueTyping {
  readonly declarations: Declarations;
  /** What the file calls this enum, if it can name it. */
  enumName(name: string): string | undefined;
}

/** The same, to reach into a state. */
export interface Typing extends ValueTyping {
  readonly shape: StateShape;
  readonly sharedShape?: StateShape;
  /** The steps, such as `.sheet`, to the `optional` children, which may never have been seen closed. */
  readonly optionals: ReadonlySet<string>;
  /** Whether `noUncheckedIndexedAccess` is on. */
  readonly checksIndexes: boolean;
  /** The name of a function that asserts a condition. Without one, the code throws. */
  readonly assert?: () => string;
}

/** A literal as its type will take it. `field` is the name of the nearest field around it. */
export function typedLiteral(
  { declarations, enumName }: ValueTyping,
  value: string | number,
  literal: string,
  field: string | undefined,
): string {
  const { isBranded, within } = declarations.field(field);
  const [member, other] = typeof value === 'string' ? declarations.enumMembers(value) : [];
  if (!member && !isBranded && !within?.isBranded) return literal;
  // An enum's member also fits a place whose type is `string`, or the plain literal.
  const name = member && !other && enumName(member[0]);
  return name ? name + accessor(member[1]) : `${literal} as never`;
}
