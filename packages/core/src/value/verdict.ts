/**
 * Reads the answer of a conditional type whose branches are `{ is: … }`.
 *
 * In a generic function a conditional type may stay undecided, and then a value must fit both of its
 * branches. Read through this, a value need fit only one, so such a function needs no cast.
 */
export type Verdict<Answer extends { is: unknown }> = Answer['is'];
