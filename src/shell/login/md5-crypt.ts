import { createHash } from 'node:crypto';

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const ROUNDS = 1000;
/** The digest's bytes, as the format groups them for its base 64. */
const GROUPS = [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]];

function md5(...parts: (Buffer | string)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('md5')).digest();
}

function encodeGroup(bytes: readonly number[]): string {
  const value = bytes.reduce((sum, byte) => (sum << 8) | byte);
  return Array.from({ length: bytes.length + 1 }, (_, digit) => ALPHABET[(value >> (6 * digit)) & 63]).join(
    '',
  );
}

/** The `$1$` password hash, with the salt of `setting`. */
export function md5Crypt(password: string, setting: string): string {
  const salt = setting.split('$')[2].slice(0, 8);
  const key = Buffer.from(password);
  const lengthBits = key.length > 0 ? [...key.length.toString(2)].reverse() : [];
  const lengthBytes = Buffer.from(lengthBits.map((bit) => (bit === '1' ? 0 : key[0])));
  let digest = md5(key, '$1$', salt, Buffer.alloc(key.length, md5(key, salt, key)), lengthBytes);
  for (let round = 0; round < ROUNDS; round++) {
    const [first, last] = round % 2 ? [key, digest] : [digest, key];
    digest = md5(first, round % 3 ? salt : '', round % 7 ? key : '', last);
  }
  return `$1$${salt}$${GROUPS.map((group) => encodeGroup(group.map((index) => digest[index]))).join('')}`;
}
