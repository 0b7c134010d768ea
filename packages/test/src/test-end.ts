/** Fails the test by throwing or rejecting. */
export type FinalCheck = () => void | Promise<void>;

/** Where `detent/vitest/setup` keeps the function that runs a check when the current test ends. */
export const AT_TEST_END: unique symbol = /* @__PURE__ */ Symbol.for('detent.atTestEnd');

/** Does nothing unless a runner has been set up to say when a test ends. */
export function atTestEnd(check: FinalCheck): void {
  (globalThis as { [AT_TEST_END]?: (check: FinalCheck) => void })[AT_TEST_END]?.(check);
}
