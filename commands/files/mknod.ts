import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { parseInteger } from '../../src/base/numbers.js';
import { findGroup, findUser } from '../../src/fs/accounts.js';
import type { FileContext } from '../../src/fs/file-context.js';
import type { DeviceNumber } from '../../src/fs/volume.js';
import type { Command } from '../../src/shell/command.js';
import { failureOf, orFail } from './failures.js';
import { StockOptions } from './options.js';

const USAGE = `usage: mknod [-rR] [-F format] [-m mode] [-u user] [-g group]
                   [ name [b | c] major minor
                   | name [b | c] major unit subunit
                   | name [b | c] number
                   | name p ]`;

/** How other systems pack a device number: the bits of the major and of the minor number, low ones first. */
const packings = [
  { systems: '386bsd 4bsd isc linux sco sunos svr3 ultrix', masks: [0xff00, 0xff] },
  { systems: 'bsdos osf1', masks: [0xfff00000, 0xfffff] },
  { systems: 'freebsd', masks: [0xff00, 0xffff00ff] },
  { systems: 'hpux', masks: [0xff000000, 0xffffff] },
  { systems: 'netbsd', masks: [0xfff00, 0xfff000ff] },
  { systems: 'solaris svr4', masks: [0xfffc0000, 0x3ffff] },
];
const BSDOS_UNIT_MASKS = [0xfff00000, 0xfff00, 0xff];

/** Spreads a value over the set bits of a mask. Undefined if it does not fit. */
function deposit(value: number, mask: number): number | undefined {
  let packed = 0;
  for (let bit = 0; bit < 32; bit++) {
    if (!((mask >>> bit) & 1)) continue;
    packed += (value & 1) * 2 ** bit;
    value >>>= 1;
  }
  return value === 0 ? packed : undefined;
}

function deviceNumberOf(words: readonly string[], format: string): DeviceNumber {
  const numbers = words.map((word) => {
    const value = parseInteger(word);
    if (value === undefined || value < 0 || value > 0xffffffff)
      throw new VerbatimError(`invalid number: ${word}`);
    return value;
  });
  if (numbers.length === 1) return { major: 0, minor: numbers[0] };
  const hasUnit = numbers.length === 3;
  if (hasUnit && format !== 'bsdos') throw new VerbatimError('too many fields for format');
  const masks = hasUnit ? BSDOS_UNIT_MASKS : packingOf(format);
  if (!masks) return { major: numbers[0], minor: numbers[1] };
  const fields = hasUnit ? ['major', 'unit', 'subunit'] : ['major', 'minor'];
  // RTEMS's numbers have 64 bits, so another system's 32 all land in the minor half.
  const minor = numbers.reduce((packed, value, index) => {
    const bits = deposit(value, masks[index]);
    if (bits === undefined) throw new VerbatimError(`invalid ${fields[index]} number`);
    return packed + bits;
  }, 0);
  return { major: 0, minor };
}

function packingOf(format: string): number[] | undefined {
  return packings.find(({ systems }) => systems.split(' ').includes(format))?.masks;
}

function* ownerOf(files: FileContext, options: StockOptions): Job<{ uid?: number; gid?: number }> {
  const idOf = (word: string, named: number | undefined, kind: string): number => {
    if (named === undefined && !/^#?\d{1,9}$/.test(word))
      throw new VerbatimError(`${word}: invalid ${kind} name`);
    return named ?? Number(word.replace('#', ''));
  };
  const user = options.value('u');
  const group = options.value('g');
  return {
    ...(user && { uid: idOf(user, (yield* findUser(files, user))?.uid, 'user') }),
    ...(group && { gid: idOf(group, (yield* findGroup(files, group))?.gid, 'group') }),
  };
}

function modeOf(files: FileContext, options: StockOptions): number | undefined {
  const word = options.value('m');
  if (word === undefined) return options.last('rR') === 'R' ? 0o666 & ~files.umask : undefined;
  if (!/^0?[0-7]{1,4}$/.test(word))
    throw new VerbatimError(`Cannot set file mode \`${word}': Invalid argument`);
  return parseInt(word, 8);
}

export const mknod: Command = {
  name: 'mknod',
  topic: 'files',
  summary: 'make a device node or a FIFO',
  usage: 'PATH b|c|p [MAJOR MINOR]',
  options: {
    '-r': 'replace a file that is not this device already',
    '-R': 'as -r, and correct the mode too',
    '-m MODE': 'the mode, in octal',
    '-u USER': 'the owner',
    '-g GROUP': 'the group',
    '-F FORMAT': "pack the numbers as another system does, such as 'linux' or 'netbsd'",
  },
  details:
    'A node with the numbers that ls -l shows for a device is another door to that device. A FIFO, type p, takes no numbers.',
  examples: ['mknod /dev/nothing c 0 0', 'mknod /queue p'],
  stock: true,
  raw: true,
  *run({ files }, { words }) {
    const options = new StockOptions(mknod, words, USAGE);
    const format = options.value('F') ?? 'native';
    if (format !== 'native' && !packingOf(format)) throw new VerbatimError(`invalid format: ${format}`);
    const owner = yield* ownerOf(files, options);
    const mode = modeOf(files, options);
    const [path, letter, ...numbers] = options.operands;
    if (letter === undefined) throw new VerbatimError(USAGE);
    if (!/^[bcp]$/.test(letter)) throw new VerbatimError("node type must be 'b', 'c' or 'p'.");
    const isFifo = letter === 'p';
    if (isFifo && options.has('F')) throw new VerbatimError('format is meaningless for fifos');
    if (isFifo !== (numbers.length === 0) || numbers.length > 3) throw new VerbatimError(USAGE);
    const type = letter === 'b' ? 'block' : 'character';
    const number = isFifo ? undefined : deviceNumberOf(numbers, format);
    const old = options.has('rR') ? files.tryStat(path, false) : undefined;
    const { major, minor } = old?.deviceNumber ?? {};
    orFail(`${path}: `, () => {
      if (old?.type !== (isFifo ? 'fifo' : type) || major !== number?.major || minor !== number?.minor) {
        if (old) failureOf(() => files.unlink(path));
        if (number) files.mknod(path, type, 0o666, number);
        else files.mkfifo(path);
      }
      if (mode !== undefined) files.chmod(path, mode);
    });
    if (options.has('ug')) orFail(`${path}: uid/gid not changed: `, () => files.setAttributes(path, owner));
  },
};
