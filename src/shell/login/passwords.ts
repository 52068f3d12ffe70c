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

export type FormatId = '1' | '5' | '6';

const FORMATS: Record<FormatId, Format> = {
  1: { algorithm: 'md5', saltBytes: 8, checksumLength: 22, rounds: 1000 },
  5: { algorithm: 'sha256', saltBytes: 16, checksumLength: 43, rounds: 5000 },
  6: { algorithm: 'sha512', saltBytes: 16, checksumLength: 86, rounds: 5000 },
};
const FEWEST_ROUNDS = 1000;
const MOST_ROUNDS = 999_999_999;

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
  const format = Object.hasOwn(FORMATS, id) ? FORMATS[id as FormatId] : undefined;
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

/** The field is neither a hash nor a mark that stands for one. */
export function isPlainText(field: string): boolean {
  return !/^(?:$|x$|[$*!])/.test(field);
}

/** Why no password can match a field of /etc/passwd, if none can. */
export function passwordProblem(field: string): string | undefined {
  const hash = field === '' ? undefined : parseHash(field);
  return typeof hash === 'string' ? hash : undefined;
}

/** Checks a password against a field of /etc/passwd. An empty field takes any, and an unknown form none. */
export function* passwordMatches(hashes: Crypt, password: string, field: string): Job<boolean> {
  if (field === '') return true;
  const hash = parseHash(field);
  if (typeof hash === 'string') return false;
  if ((yield* hashes.checksum(password, hash)) === hash.checksum) return true;
  return (yield* hashes.faultyChecksum(password, hash)) === hash.checksum;
}

/** Hashes as C's `crypt` does. The setting is `[$ID$][rounds=N$]SALT`, and what follows another `$` is ignored. */
export function* crypt(hashes: Crypt, id: FormatId, password: string, setting: string): Job<string> {
  const { algorithm, saltBytes, rounds: usual } = FORMATS[id];
  const rest = setting.startsWith(`$${id}$`) ? setting.slice(3) : setting;
  const [counted = '', count] = (algorithm !== 'md5' && /^rounds=(\d+)\$/.exec(rest)) || [];
  const rounds = counted ? Math.min(Math.max(Number(count), FEWEST_ROUNDS), MOST_ROUNDS) : usual;
  const salt = Buffer.from(rest.slice(counted.length).split('$')[0]).toString('utf8', 0, saltBytes);
  const checksum = yield* hashes.checksum(password, { algorithm, rounds, salt });
  return `$${id}$${counted && `rounds=${rounds}$`}${salt}$${checksum}`;
}

/** A new `$6$` hash for /etc/passwd, with a random salt. */
export async function hashPassword(password: string): Promise<string> {
  const hashes = await loadCrypt();
  return runAtOnce(crypt(hashes, '6', password, hashes.randomSalt(FORMATS[6].saltBytes)));
}
