import { PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import { hexBytes } from '../../src/base/format.js';
import { strtoul } from '../../src/base/strtol.js';
import { printable } from '../../src/base/text.js';
import { SECTOR_BYTES } from '../../src/fs/disk.js';
import { entryBytes, readEntries } from '../../src/fs/rfs/directory.js';
import { LogVolume } from '../../src/fs/rfs/first-release/log-volume.js';
import { Inode } from '../../src/fs/rfs/inode.js';
import { Damage, INODE_SLOTS, ROOT_INODE } from '../../src/fs/rfs/layout.js';
import { RfsVolume } from '../../src/fs/rfs/rfs-volume.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { errnoNumber, failureOf } from '../files/failures.js';

const SHOWN_NAME_BYTES = 50;
const typeTags: Record<string, string> = {
  directory: 'DIR',
  character: 'CHR',
  block: 'BLK',
  file: 'REG',
  symlink: 'LNK',
};

/** A report gives its lines one by one, and an empty one where it has only looked. */
type Report = (volume: RfsVolume, words: readonly string[]) => Iterable<string>;

const right = (value: number, width: number): string => `${value}`.padStart(width);
const left = (value: number, width: number): string => `${value}`.padEnd(width);
const zeros = (value: number, width: number, radix = 10): string =>
  value.toString(radix).padStart(width, '0');

function withShare(count: number, total: number): string {
  return `${count} (${(Math.floor((1000 * count) / total) / 10).toFixed(1)}%)`;
}

function describeError(error: PosixError): string {
  return `(${errnoNumber(error)}) ${error.text}`;
}

function* dataReport({ store: { disk, layout, blocks, inodes }, settings }: RfsVolume): Iterable<string> {
  const { superblock, numbersPerBlock } = layout;
  const rows = {
    flags: zeros(settings.flags, 8, 16),
    blocks: superblock.blocks,
    'block size': layout.blockBytes,
    size: superblock.blocks * layout.blockBytes,
    'media block size': SECTOR_BYTES,
    'media size': disk.size,
    inodes: layout.inodes,
    'bad blocks': superblock.badBlocks,
    'max. name length': superblock.maxNameBytes,
    groups: superblock.groups,
    'group blocks': superblock.groupBlocks,
    'group inodes': superblock.groupInodes,
    'inodes per block': layout.inodesPerBlock,
    'blocks per block': numbersPerBlock,
    'singly blocks': INODE_SLOTS * numbersPerBlock,
    'doublly blocks': INODE_SLOTS * numbersPerBlock ** 2,
    'max. held buffers': settings.heldBuffers,
    'blocks used': withShare(blocks.used, superblock.blocks - 1),
    'inodes used': withShare(inodes.used, layout.inodes),
  };
  yield 'RFS Filesystem Data';
  for (const [name, value] of Object.entries(rows)) yield `${name.padStart(18)}: ${value}`;
}

/** The heading of a report on one block. Returns the block's bytes. */
function* openBlock({ store }: RfsVolume, word: string | undefined): Generator<string, Buffer> {
  if (word === undefined) throw new VerbatimError('error: no block number provided');
  const block = strtoul(word);
  if (block === 0 || block >= store.layout.superblock.blocks)
    throw new VerbatimError(
      `error: testing block state: block=${block}: ${describeError(new PosixError('EINVAL'))}`,
    );
  yield ` ${right(block, 5)}: block ${store.blocks.isUsed(block) ? 'allocated' : 'free'}`;
  return store.readBlock(block);
}

function* blockReport(volume: RfsVolume, [word]: readonly string[]): Iterable<string> {
  const bytes = yield* openBlock(volume, word);
  const half = (at: number): string => hexBytes(bytes.subarray(at, at + 8));
  for (let at = 0; at < bytes.length; at += 16) yield `${zeros(at, 4, 16)} ${half(at)}  ${half(at + 8)} `;
}

function* directoryReport(volume: RfsVolume, [word]: readonly string[]): Iterable<string> {
  const bytes = yield* openBlock(volume, word);
  let [number, at] = [1, 0];
  try {
    for (const entry of readEntries(bytes, volume.store.layout)) {
      const { length } = entry.nameBytes;
      const name =
        length > SHOWN_NAME_BYTES ? `${entry.nameBytes.subarray(0, SHOWN_NAME_BYTES)}...` : entry.name;
      const fields = `inode=${left(entry.inode, 6)} hash=${zeros(entry.hash, 8, 16)} name[${zeros(length, 3)}]`;
      yield ` ${right(number++, 5)}: ${zeros(at, 4, 16)} ${fields}=${printable(name)}`;
      at += entryBytes(entry);
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    yield ` ${right(number, 5)}: ${error.reason}`;
  }
}

function* groupReport({ store }: RfsVolume, words: readonly string[]): Iterable<string> {
  const { groups, groupInodes } = store.layout.superblock;
  if (words.length > 2) throw new VerbatimError('error: too many arguments.');
  const [first, last = first] = words.length > 0 ? words.map(strtoul) : [0, groups - 1];
  if (Math.max(first, last) >= groups) throw new VerbatimError(`error: group out of range (0->${groups}).`);
  const use = (count: number, total: number): string =>
    `${left(count, 5)} (${right(Math.floor((100 * count) / total), 3)}%)`;
  for (let index = first; index <= last; index++) {
    const group = store.layout.group(index);
    const blocks = use(store.blocks.usedIn(index), group.size);
    // RTEMS counts the inodes that a short group lacks as used.
    const inodes = use(store.inodes.usedIn(index) + groupInodes - store.layout.inodesIn(group), groupInodes);
    yield ` ${right(index, 4)}: base=${left(group.base, 7)} size=${left(group.size, 6)} blocks=${blocks} inode=${inodes}`;
  }
}

function describeInode(inode: Inode): string {
  const mode = inode.get('mode');
  return [
    `links=${zeros(inode.get('links'), 3)}`,
    `mode=${zeros(mode, 4, 16)} (${typeTags[inode.type ?? ''] ?? 'UKN'}/${zeros(mode & 0o1777, 3, 8)})`,
    `bo=${zeros(inode.get('tailBytes'), 4)}`,
    `bc=${zeros(inode.get('blockCount'), 4)}`,
    `b=[${inode.slots.join(' ')}]`,
  ].join(' ');
}

function* inodeReport({ store }: RfsVolume, words: readonly string[]): Iterable<string> {
  const { layout } = store;
  const flags = new Set<string>();
  const range: number[] = [];
  for (const word of words) {
    if (/^-[aef]/.test(word)) flags.add(word[1]);
    else if (word[0] !== '-' && range.length < 2) range.push(strtoul(word));
    else yield `warning: option ignored: ${word}`;
  }
  const [first, last = first] = range.length > 0 ? range : [ROOT_INODE, layout.inodes - 1];
  if (Math.max(first, last) >= layout.inodes)
    throw new VerbatimError(`error: inode out of range (0->${layout.inodes - 1}).`);
  if (first < ROOT_INODE)
    throw new VerbatimError(`error: testing inode state: ino=0: ${describeError(new PosixError('EINVAL'))}`);
  for (let number = first; number <= last; number++) {
    const isUsed = store.inodes.isUsed(number);
    const isShown = isUsed || (flags.has('a') && !failureOf(() => layout.placeOf(number)));
    const inode = isShown ? new Inode(store, number, 'read') : undefined;
    if (!inode || (flags.has('e') && inode.type)) {
      yield '';
      continue;
    }
    const { block, offset } = layout.placeOf(number);
    const place = `pos=${zeros(block, 6)}:${zeros(offset, 4, 16)} ${isUsed ? 'A' : 'F'}`;
    yield ` ${right(number, 5)}: ${place} ${isUsed || flags.has('f') ? describeInode(inode) : ' --'}`;
  }
}

const reports = new Map<string, { readonly help: string; readonly lines: Report }>([
  ['block', { help: 'block N: the bytes of a block', lines: blockReport }],
  ['data', { help: 'data: the superblock, and how much is in use', lines: dataReport }],
  ['dir', { help: 'dir N: a block, read as entries of a directory', lines: directoryReport }],
  ['group', { help: 'group [FIRST [LAST]]: how full the groups are', lines: groupReport }],
  [
    'inode',
    {
      help: 'inode [-aef] [FIRST [LAST]]: inodes; -a free ones too, -f with their fields, -e bad ones only',
      lines: inodeReport,
    },
  ],
]);

function volumeAt({ files }: Shell, path: string): RfsVolume {
  const error = failureOf(() => files.stat(path));
  if (error) throw new VerbatimError(`error: cannot statvfs path: ${path}: ${describeError(error)}`);
  const volume = files.locate(path)?.mount.volume;
  if (volume instanceof RfsVolume) return volume;
  if (volume instanceof LogVolume)
    throw new VerbatimError(`error: path '${path}' is on a volume of virtems 0.1, which has no RFS blocks`);
  throw new VerbatimError(`error: path '${path}' is not on an RFS file system`);
}

const REPORT_HELP = [...reports.values()].map(({ help }) => `  ${help}`);

export const debugrfs: Command = {
  name: 'debugrfs',
  topic: 'files',
  summary: 'show the structures of a mounted RFS volume',
  usage: 'PATH REPORT [WORD...]',
  options: { '-h': 'show the usage', '-l': 'list the reports' },
  details: ['PATH is any file on the volume. The reports are:', '', ...REPORT_HELP].join('\n'),
  stock: true,
  raw: true,
  *run(shell, { words: [path, name, ...words], calledAs }) {
    if (path?.startsWith('-h'))
      return shell.printLines([`${calledAs}: RFS debugger`, `  ${calledAs} [-hl] <path> <command>`]);
    if (path?.startsWith('-l')) {
      const rows = [...reports].map(([name, { help }]) => `  ${name}\t\t${help}`);
      return shell.printLines([`${calledAs}: commands are:`, ...rows]);
    }
    if (path?.startsWith('-')) throw new VerbatimError(`error: unknown option: ${path}`);
    if (name === undefined)
      throw new VerbatimError(`error: you need at least a path and command, try ${calledAs} -h`);
    const volume = volumeAt(shell, path);
    const report = reports.get(name);
    if (!report) throw new VerbatimError(`error: command not found: ${name}`);
    let count = 0;
    for (const line of report.lines(volume, words)) {
      if (line) yield* shell.write(`${line}\n`);
      if (++count % 1024 === 0) yield;
    }
  },
};
