/**
 * The key of a method with which a class supplies its own equality. It is called only with an
 * instance of the same class.
 *
 * @example
 * [customEqual](other: Money): boolean { return this.#cents === other.#cents; }
 */
export const customEqual: unique symbol = /* @__PURE__ */ Symbol.for('detent.equal');

/**
 * The key of a method with which a class supplies its own copy. Its argument copies a part, and
 * keeps shared references shared.
 *
 * @example
 * [customCopy](copy: <T>(part: T) => T): Basket { return new Basket(copy(this.#items)); }
 */
export const customCopy: unique symbol = /* @__PURE__ */ Symbol.for('detent.copy');

/** An object that may supply either method. */
export interface Customised {
  [customEqual]?(other: unknown): boolean;
  [customCopy]?(copy: <T>(part: T) => T): unknown;
}
