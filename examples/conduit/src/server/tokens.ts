import { sign, verify } from 'hono/jwt';

const LIFETIME_IN_SECONDS = 30 * 24 * 60 * 60;

export function tokenFor(accountId: number, key: string): Promise<string> {
  const exp = Math.floor(Date.now() / 1000) + LIFETIME_IN_SECONDS;
  return sign({ sub: String(accountId), exp }, key, 'HS256');
}

/** Gives `undefined` for a token that has expired or that this server did not sign. */
export function accountIdIn(token: string, key: string): Promise<number | undefined> {
  return verify(token, key, 'HS256').then(
    ({ sub }) => Number(sub),
    () => undefined,
  );
}
