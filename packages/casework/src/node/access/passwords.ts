import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** OWASP's setting for 32 MiB. Each stored hash names its own, so these can rise. */
const COST = [2 ** 15, 8, 3];

const derive = (password: string, salt: Buffer, [N, r, p]: number[]): Promise<Buffer> =>
  new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return ['scrypt', ...COST, salt.toString('base64'), key.toString('base64')].join('$');
}

/** With no stored hash it takes just as long, so that timing does not tell which users exist. */
export async function passwordFits(password: string, stored: string | undefined): Promise<boolean> {
  if (stored === undefined) return hashPassword(password).then(() => false);
  const [, N, r, p, salt, key] = stored.split('$');
  const found = await derive(password, Buffer.from(salt, 'base64'), [N, r, p].map(Number));
  return timingSafeEqual(found, Buffer.from(key, 'base64'));
}
