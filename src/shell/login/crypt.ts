// The `$1$`, `$5$` and `$6$` password hashes, which are those of RTEMS's C library.

import { createHash, randomBytes } from 'node:crypto';
import type { Job } from '../../base/job.js';

export type Algorithm = 'md5' | 'sha256' | 'sha512';

export interface Setting {
  readonly algorithm: Algorithm;
  readonly salt: string;
  readonly rounds: number;
}

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
/** About a tenth of a millisecond. */
const ROUNDS_PER_YIELD = 32;
const NOTHING = Buffer.alloc(0);

/** Each byte is grouped with those a third and two thirds of the digest away, and the groups rotate. */
function rotatingGroups(count: number, step: number): number[][] {
  return Array.from({ length: count }, (_, group) =>
    [0, 1, 2].map((place) => group + ((group * step + place) % 3) * count),
  );
}

/** The order in which each format writes its digest's bytes. */
const GROUPS: Record<Algorithm, readonly number[][]> = {
  md5: [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]],
  sha256: [...rotatingGroups(10, 2), [31, 30]],
  sha512: [...rotatingGroups(21, 1), [63]],
};

function digestOf(algorithm: Algorithm, parts: readonly (Buffer | string)[]): Buffer {
  const hash = createHash(algorithm);
  for (const part of parts) hash.update(part);
  return hash.digest();
}

function encodeGroup(bytes: readonly number[]): string {
  const value = bytes.reduce((sum, byte) => (sum << 8) | byte);
  const digits = Array.from({ length: bytes.length + 1 }, (_, digit) => (value >> (6 * digit)) & 63);
  return digits.map((digit) => ALPHABET[digit]).join('');
}

/** One of two values for each bit of the key's length, from the lowest. */
function byLengthBits(key: Buffer, one: Buffer, zero: Buffer): Buffer[] {
  const bits = key.length > 0 ? [...key.length.toString(2)].reverse() : [];
  return bits.map((bit) => (bit === '1' ? one : zero));
}

/** What goes into the rounds. */
interface Start {
  readonly digest: Buffer;
  readonly key: Buffer;
  readonly salt: Buffer;
}

function md5Start(key: Buffer, salt: Buffer): Start {
  const alternate = Buffer.alloc(key.length, digestOf('md5', [key, salt, key]));
  const lengthBits = byLengthBits(key, Buffer.of(0), key.subarray(0, 1));
  return { digest: digestOf('md5', [key, '$1$', salt, alternate, ...lengthBits]), key, salt };
}

function shaStart(algorithm: Algorithm, key: Buffer, salt: Buffer, losesLastBlock: boolean): Start {
  const alternate = digestOf(algorithm, [key, salt, key]);
  const kept = losesLastBlock ? key.length - alternate.length : key.length;
  const lengthBits = byLengthBits(key, alternate, key);
  const digest = digestOf(algorithm, [key, salt, Buffer.alloc(kept, alternate), ...lengthBits]);
  return {
    digest,
    key: Buffer.alloc(key.length, digestOf(algorithm, Array(key.length).fill(key))).fill(0, kept),
    salt: digestOf(algorithm, Array(16 + digest[0]).fill(salt)).subarray(0, salt.length),
  };
}

function* stretch({ algorithm, rounds }: Setting, { digest, key, salt }: Start): Job<string> {
  for (let round = 0; round < rounds; round++) {
    if (round % ROUNDS_PER_YIELD === 0) yield;
    const [first, last] = round % 2 ? [key, digest] : [digest, key];
    digest = digestOf(algorithm, [first, round % 3 ? salt : NOTHING, round % 7 ? key : NOTHING, last]);
  }
  return GROUPS[algorithm].map((group) => encodeGroup(group.map((index) => digest[index]))).join('');
}

/** The part of a hash after its last `$`. */
export function checksum(password: string, setting: Setting): Job<string> {
  const { algorithm } = setting;
  const [key, salt] = [Buffer.from(password), Buffer.from(setting.salt)];
  return stretch(setting, algorithm === 'md5' ? md5Start(key, salt) : shaStart(algorithm, key, salt, false));
}

/**
 * What `virtems passwd` of release 0.1 wrote, where that differs: it lost the last block of a password
 * that fills whole digests. Those hashes are still in users' files.
 */
export function* faultyChecksum(password: string, setting: Setting): Job<string | undefined> {
  const { algorithm } = setting;
  const key = Buffer.from(password);
  if (algorithm === 'md5' || key.length === 0 || key.length % digestOf(algorithm, []).length > 0)
    return undefined;
  return yield* stretch(setting, shaStart(algorithm, key, Buffer.from(setting.salt), true));
}

export function randomSalt(length: number): string {
  return Array.from(randomBytes(length), (byte) => ALPHABET[byte & 63]).join('');
}
