import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// One of the equally strong settings that OWASP gives for scrypt.
const COST = { N: 2 ** 14, r: 8, p: 5 };

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return `scrypt:${salt}:${(await derive(password, salt)).toString('hex')}`;
}

/** Takes as long with no hash as with one. */
export async function isPassword(password: string, hash: string | null = null): Promise<boolean> {
  const [, salt = '', hex = ''] = hash?.split(':') ?? [];
  const [given, wanted] = [await derive(password, salt), Buffer.from(hex, 'hex')];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
