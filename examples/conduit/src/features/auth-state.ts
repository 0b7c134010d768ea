import type { SessionState } from './session';

export function authState({ token, user, failedChecks }: SessionState) {
  if (user) return 'authenticated';
  if (!token) return 'unauthenticated';
  return failedChecks ? 'unavailable' : 'loading';
}
