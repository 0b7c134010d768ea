import { describe } from '../issue/issue';

// How V8, SpiderMonkey, JavaScriptCore, Hermes and immer's own Map and Set each say it.
const REVOKED_DRAFT = /proxy.*(revoked|handler is null)|revoked proxy|\[Immer\].*nr: 3\b/i;

/** Whether this error came of using a draft after its handler had returned. */
export function isEscapedDraft(error: unknown): boolean {
  return REVOKED_DRAFT.test(describe(error));
}
