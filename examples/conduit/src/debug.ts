import type { Store } from 'detent';
import type { App } from './features/app';
import { authState } from './features/auth-state';

/** What RealWorld's end-to-end suite reads from `window.__conduit_debug__`. */
export function debugInterface(store: Store<typeof App>) {
  return {
    getToken: () => store.state.session.token,
    getAuthState: () => authState(store.state.session),
    getCurrentUser() {
      const { user, token } = store.state.session;
      return user && { ...user, token };
    },
  };
}
