import { attempt, type Result, type RunContext } from 'detent';
import { Api, type Caller } from '../api/client';
import { statusOf } from '../api/failure';
import type { SessionState } from './session';

export type SessionContext = RunContext<unknown, { session: SessionState }>;

/** Makes a write as the user, from any feature that uses the session. A 401 ends that session. */
export async function request<T>(
  { deps, shared: { session }, send }: SessionContext,
  call: (api: Api, caller: Caller) => Promise<T>,
): Promise<Result<T>> {
  const result = await attempt(() => call(deps.get(Api), { token: session.token }));
  if (!result.ok && statusOf(result.error) === 401) {
    send({ type: 'session.refused', payload: session.epoch });
  }
  return result;
}
