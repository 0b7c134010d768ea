/** The key that `for await` looks for. Hermes has no such symbol, and Babel then uses this name. */
export const ASYNC_ITERATOR: typeof Symbol.asyncIterator = /* @__PURE__ */ (() =>
  Symbol.asyncIterator ?? '@@asyncIterator')() as never;
