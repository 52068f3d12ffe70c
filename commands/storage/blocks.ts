import { UserError, VerbatimError } from '../../src/base/errors.js';
import { Disk, SECTOR_BYTES } from '../../src/fs/disk.js';
import { READ, WRITE } from '../../src/fs/permissions.js';
import type { Command } from '../../src/shell/command.js';
import { orFail } from '../files/failures.js';
import { diskAt } from './disk.js';

const RULE = `${'-'.repeat(22)}+${'-'.repeat(56)}`;

export const blksync: Command = {
  name: 'blksync',
  topic: 'files',
  summary: "make sure that a disk's writes have reached it",
  usage: 'PATH',
  details: "Writes are never held back. For --disk, this also flushes the host's own cache.",
  examples: ['blksync /dev/rda'],
  stock: true,
  raw: true,
  run({ files }, { words, calledAs }) {
    for (const [index, word] of words.entries()) {
      if (word[0] === '-') throw new UserError(`invalid option: ${word}`);
      if (index > 0) throw new UserError(`only one driver name allowed: ${word}`);
    }
    const [path] = words;
    if (path === undefined) throw new UserError('no driver name; usage: blksync PATH');
    orFail(`${calledAs}: driver open failed: `, () => files.deviceAt(path, WRITE));
    orFail(`${calledAs}: driver sync failed: `, () => diskAt(files, path, 'ENOTTY', WRITE).sync());
  },
};

function statistics({ sectors, reads, writes }: Disk): Record<string, number> {
  return {
    'MEDIA BLOCK SIZE': SECTOR_BYTES,
    'MEDIA BLOCK COUNT': sectors,
    'BLOCK SIZE': SECTOR_BYTES,
    'READ HITS': 0,
    'READ MISSES': reads.transfers,
    'READ AHEAD TRANSFERS': 0,
    'READ AHEAD PEEKS': 0,
    'READ BLOCKS': reads.sectors,
    'READ ERRORS': reads.errors,
    'WRITE TRANSFERS': writes.transfers,
    'WRITE BLOCKS': writes.sectors,
    'WRITE ERRORS': writes.errors,
  };
}

export const blkstats: Command = {
  name: 'blkstats',
  topic: 'files',
  summary: "count a disk's reads and writes",
  usage: 'PATH',
  options: { '-r, --reset': 'set the counts to zero' },
  details: 'There is no block cache, so every read is a miss and nothing is read ahead.',
  examples: ['blkstats /dev/rda'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    const resets = words.length === 2 && (words[0] === '-r' || words[0] === '--reset');
    if (words.length !== 1 && !resets) throw new VerbatimError('usage: blkstats [-r|--reset] PATH_TO_DEVICE');
    const disk = orFail('error: open device: ', () => shell.files.deviceAt(words[words.length - 1], READ));
    if (!(disk instanceof Disk)) throw new VerbatimError('error: not a block device');
    if (resets) return disk.resetCounts();
    const rows = Object.entries(statistics(disk)).map(([name, value]) => ` ${name.padEnd(20)} | ${value}`);
    shell.printLines(['-'.repeat(RULE.length), `${' '.repeat(31)}DEVICE STATISTICS`, RULE, ...rows, RULE]);
  },
};
