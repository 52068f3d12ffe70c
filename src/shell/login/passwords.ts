import { limits } from '../../base/limits.js';

/** A new `$6$` hash for /etc/passwd, with a random salt. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('unixcrypt')).encrypt(password);
}

/** Checks a password against a field of /etc/passwd. An empty field takes any, and an unknown form none. */
export async function passwordMatches(password: string, field: string): Promise<boolean> {
  if (field === '') return true;
  if (field.startsWith('$1$')) return (await import('./md5-crypt.js')).md5Crypt(password, field) === field;
  const sha = /^\$[56]\$(?:rounds=(\d+)\$)?[^$]*\$[^$]+$/.exec(field);
  // Hashing cannot be interrupted, so a huge count of rounds would stop every session.
  if (!sha || Number(sha[1]) > limits.passwordRounds) return false;
  const { verify } = await import('unixcrypt');
  try {
    return verify(password, field);
  } catch {
    return false;
  }
}
