// What React puts in place of an Error in a server component's props, in production. It words
// that one way on the server and another in the browser, so a page that shows it cannot hydrate.
const BLANKED = /^(An error occurred in the Server Components render\.|Minified React error #441;)/;

const standIn = /* @__PURE__ */ new Error('The server failed.');

/** The error, or if React has blanked it, one that is the same on both sides. */
export function alikeOnBothSides(error: unknown): unknown {
  return BLANKED.test(`${(error as Error | null | undefined)?.message}`) ? standIn : error;
}
