import { type Job, runAtOnce } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import type { Algorithm, Setting } from './crypt.js';

/** Node's crypto module takes a while to load, and most targets ask for no password. */
export const loadCrypt = (): Promise<Crypt> => import('./crypt.js');
type Crypt = typeof import('./crypt.js');

/** The longest password that the host's `crypt` takes, and so that a hash can have been made from. */
export const PASSWORD_BYTES = 511;

interface Format {
  readonly algorithm: Algorithm;
  readonly saltBytes: number;
  readonly checksumLength: number;
  readonly rounds: number;
}

const FORMATS: Partial<Record<string, Format>> = {
  1: { algorithm: 'md5', saltBytes: 8, checksumLength: 22, rounds: 1000 },
  5: { algorithm: 'sha256', saltBytes: 16, checksumLength: 43, rounds: 5000 },
  6: { algorithm: 'sha512', saltBytes: 16, checksumLength: 86, rounds: 5000 },
};
const FEWEST_ROUNDS = 1000;

/** What other systems write, and RTEMS cannot check. */
const FOREIGN_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\$g?y\$/, 'yescrypt'],
  [/^\$2[abxy]?\$/, 'bcrypt'],
  [/^\$7\$/, 'scrypt'],
  [/^\$argon2/, 'Argon2'],
  [/^\$apr1\$/, "Apache's MD5"],
];

interface Hash extends Setting {
  readonly checksum: string;
}

/** A hash, or the reason why no password can match the field. */
function parseHash(field: string): Hash | string {
  if (field === 'x') return "its password is 'x', and there is no /etc/shadow";
  const id = /^\$([\w-]{1,12})\$/.exec(field)?.[1];
  if (id === undefined) return 'its password is not a $1$, $5$ or $6$ hash';
  const format = Object.hasOwn(FORMATS, id) ? FORMATS[id] : undefined;
  if (!format) {
    const name = FOREIGN_FORMATS.find(([pattern]) => pattern.test(field))?.[1] ?? 'an unknown format';
    return `its $${id}$ hash (${name}) is not supported, only $1$, $5$ and $6$`;
  }
  const parts = field.split('$').slice(2);
  const counted = format.algorithm !== 'md5' && parts.length === 3 && /^rounds=[1-9]\d*$/.test(parts[0]);
  const rounds = counted ? Number(parts.shift()?.slice('rounds='.length)) : format.rounds;
  if (rounds > limits.passwordRounds)
    return `its hash has ${rounds} rounds, and the limit is ${limits.passwordRounds}`;
  if (rounds < FEWEST_ROUNDS) return `its hash has ${rounds} rounds, and the least is ${FEWEST_ROUNDS}`;
  const [salt, checksum = '', ...extra] = parts;
  const whole = checksum.length === format.checksumLength && /^[./\dA-Za-z]+$/.test(checksum);
  if (!whole || extra.length > 0 || Buffer.byteLength(salt) > format.saltBytes)
    return `its $${id}$ hash is damaged or cut short`;
  return { algorithm: format.algorithm, salt, rounds, checksum };
}

/** `*` and `!` are how an account is locked on purpose. */
export function isLocked(field: string): boolean {
  return /^[*!]/.test(field);
}

/** Why no password can match a field of /etc/passwd, if none can. */
export function passwordProblem(field: string): string | undefined {
  const hash = field === '' ? undefined : parseHash(field);
  return typeof hash === 'string' ? hash : undefined;
}

/** Checks a password against a field of /etc/passwd. An empty field takes any, and an unknown form none. */
export function* passwordMatches(crypt: Crypt, password: string, field: string): Job<boolean> {
  if (field === '') return true;
  const hash = parseHash(field);
  if (typeof hash === 'string') return false;
  if ((yield* crypt.checksum(password, hash)) === hash.checksum) return true;
  return (yield* crypt.faultyChecksum(password, hash)) === hash.checksum;
}

/** A new `$6$` hash for /etc/passwd, with a random salt. */
export async function hashPassword(password: string): Promise<string> {
  const { checksum, randomSalt } = await loadCrypt();
  const { algorithm, rounds, saltBytes } = FORMATS[6] as Format;
  const salt = randomSalt(saltBytes);
  return `$6$${salt}$${runAtOnce(checksum(password, { algorithm, rounds, salt }))}`;
}
