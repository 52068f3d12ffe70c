import { VerbatimError } from '../../../src/base/errors.js';
import { leadingInteger } from '../../../src/base/strtol.js';

const SSIZE_MAX = 0x7fffffff;
const DEFAULT_BLOCK_BYTES = 512;

const multipliers: Record<string, number> = { b: 512, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, w: 4 };

const OPERANDS = 'bs cbs conv count files fillchar ibs if obs of seek skip'.split(' ');
const synonyms = new Map([
  ['iseek', 'skip'],
  ['oseek', 'seek'],
]);

const TO_ASCII = ['ascii', 'oldascii'];
const TO_EBCDIC = ['ebcdic', 'ibm', 'oldebcdic', 'oldibm'];
const PLAIN_CONVERSIONS = ['noerror', 'notrunc', 'sparse', 'swab', 'sync'];

/** Each row holds groups of names. Names from two groups of one row cannot be given together. */
const rivalries = [
  [['bs'], ['ibs', 'obs', 'osync']],
  [TO_ASCII, TO_EBCDIC],
  [['block'], ['unblock']],
  [['lcase'], ['ucase']],
  [['pareven'], ['parnone'], ['parodd'], ['parset']],
];

export interface Plan {
  readonly input?: string;
  readonly output?: string;
  readonly inputBytes: number;
  readonly outputBytes: number;
  /** Each input block is written as it came, however short. */
  readonly keepsBlocks: boolean;
  readonly count: number;
  readonly skip: number;
  readonly seek: number;
  readonly fill?: number;
  readonly conversions: ReadonlySet<string>;
  /** `block` turns lines into records of `bytes` each, and `unblock` turns them back. */
  readonly records?: { readonly direction: 'block' | 'unblock'; readonly bytes: number };
}

/** A product of numbers that may have units, such as `2kx8`. */
function parseSize(name: string, text: string): number {
  const factor = /([+-]?(?:0x[\da-f]+|0[0-7]*|\d+))([bkmgw]?)(?:[x*](?=.)|$)/iy;
  let product = 1;
  while (factor.lastIndex < text.length) {
    const match = factor.exec(text);
    if (!match) throw new VerbatimError(`${name}: illegal numeric value`);
    product *= Number(leadingInteger(match[1])) * (multipliers[match[2].toLowerCase()] ?? 1);
  }
  if (!Number.isSafeInteger(product)) throw new VerbatimError(`${name}: Result too large`);
  return product;
}

function parseNumber(name: string, text: string): number {
  const value = parseSize(name, text);
  if (name.endsWith('bs') && (value < 1 || value > SSIZE_MAX)) {
    throw new VerbatimError(`${name} must be between 1 and ${SSIZE_MAX}`);
  }
  if (value < 0) throw new VerbatimError(`${name} cannot be negative`);
  if (name === 'files' && value !== 1) throw new VerbatimError('files is not supported for non-tape devices');
  return value;
}

function hasRival(name: string, given: ReadonlySet<string>): boolean {
  const row = rivalries.find((groups) => groups.flat().includes(name)) ?? [];
  return row.some((group) => !group.includes(name) && group.some((rival) => given.has(rival)));
}

function addConversion(name: string, given: Set<string>): void {
  if (OPERANDS.includes(name) || ![...PLAIN_CONVERSIONS, ...rivalries.flat(2)].includes(name)) {
    throw new VerbatimError(`unknown conversion ${name}`);
  }
  if (hasRival(name, given)) throw new VerbatimError(`${name}: illegal conversion combination`);
  given.add(name);
}

function recordsOf(given: ReadonlySet<string>, bytes: number | undefined): Plan['records'] {
  const asked = (['block', 'unblock'] as const).find((name) => given.has(name));
  if (bytes === undefined) {
    if (asked) throw new VerbatimError('record operations require cbs');
    return undefined;
  }
  if (asked) return { direction: asked, bytes };
  if (TO_ASCII.some((name) => given.has(name))) return { direction: 'unblock', bytes };
  if (TO_EBCDIC.some((name) => given.has(name))) return { direction: 'block', bytes };
  throw new VerbatimError('cbs meaningless if not doing record operations');
}

export function parseOperands(words: readonly string[]): Plan {
  const given = new Set<string>();
  const texts = new Map<string, string>();
  const numbers = new Map<string, number>();
  for (const word of words) {
    const [, written, value] = /^([^=]*)=([^]*)$/.exec(word) ?? [];
    if (value === '') throw new VerbatimError(`no value specified for ${written}`);
    const name = synonyms.get(written) ?? written;
    if (!OPERANDS.includes(name)) throw new VerbatimError(`unknown operand ${written ?? word}`);
    if (name === 'conv') {
      for (const conversion of value.split(',')) addConversion(conversion, given);
      continue;
    }
    if (given.has(name) || hasRival(name, given)) {
      throw new VerbatimError(`${written}: illegal argument combination or already set`);
    }
    if (name === 'fillchar' && Buffer.byteLength(value) !== 1)
      throw new VerbatimError('need exactly one fill char');
    given.add(name);
    if (['if', 'of', 'fillchar'].includes(name)) texts.set(name, value);
    else numbers.set(name, parseNumber(written, value));
  }
  return {
    input: texts.get('if'),
    output: texts.get('of'),
    inputBytes: numbers.get('bs') ?? numbers.get('ibs') ?? DEFAULT_BLOCK_BYTES,
    outputBytes: numbers.get('bs') ?? numbers.get('obs') ?? DEFAULT_BLOCK_BYTES,
    keepsBlocks: given.has('bs') && !['lcase', 'ucase', 'swab', 'cbs'].some((name) => given.has(name)),
    count: numbers.get('count') ?? Infinity,
    skip: numbers.get('skip') ?? 0,
    seek: numbers.get('seek') ?? 0,
    fill: texts.get('fillchar')?.charCodeAt(0),
    conversions: given,
    records: recordsOf(given, numbers.get('cbs')),
  };
}
