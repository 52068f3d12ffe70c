import type { Job } from '../../src/base/job.js';
import { strtoul } from '../../src/base/strtol.js';
import { type Disk, SECTOR_BYTES } from '../../src/fs/disk.js';
import { BadRequest, type FormatRequest, formatRfs, planLayout } from '../../src/fs/rfs/format.js';
import { INODE_BYTES, type Layout } from '../../src/fs/rfs/layout.js';
import { diskForVolume } from '../../src/fs/volume-types.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { failureOf, orFailJob } from '../files/failures.js';
import { type FormatSyntax, parseFormatArguments } from './format-arguments.js';

const syntax: FormatSyntax = {
  flags: 'vI',
  values: {
    s: 'block size needs an argument',
    b: 'group block count needs an argument',
    i: 'group inode count needs an argument',
    o: 'inode percentage overhead needs an argument',
  },
  secondDevice: 'only one driver name allowed',
  noDevice: 'no driver name provided',
};

const PREFIX = 'rtems-rfs: format: ';

function describeLayout(disk: Disk, layout: Layout): string[] {
  const { blockBytes, blocks, groups, groupBlocks, groupInodes } = layout.superblock;
  const inodeBlocks = 1 + Math.ceil((groupInodes * INODE_BYTES) / blockBytes);
  const perMille = Math.floor((1000 * inodeBlocks) / Math.min(8 * blockBytes, blocks - 1));
  const facts = {
    'media size': disk.size,
    'media blocks': disk.sectors,
    'media block size': SECTOR_BYTES,
    size: blocks * blockBytes,
    blocks,
    'block size': blockBytes,
    'bits per block': 8 * blockBytes,
    'inode size': INODE_BYTES,
    inodes: `${layout.inodes} (${(perMille / 10).toFixed(1)}%)`,
    groups,
    'group blocks': groupBlocks,
    'group inodes': groupInodes,
  };
  return Object.entries(facts).map(([name, value]) => `${PREFIX}${name} = ${value}`);
}

function* format(shell: Shell, device: string, options: ReadonlyMap<string, string>): Job {
  const verbose = options.has('v');
  const [blockBytes, groupBlocks, groupInodes, inodePercent] = [...'sbio'].map((letter) =>
    strtoul(options.get(letter) ?? ''),
  );
  const request: FormatRequest = {
    blockBytes,
    groupBlocks,
    groupInodes,
    inodePercent,
    erasesInodes: options.has('I'),
  };
  if (verbose) shell.println(PREFIX + device);
  const refusal = failureOf(() => planLayout(diskForVolume(shell.files, device), request));
  if (refusal instanceof BadRequest) shell.warn(refusal.reason);
  else if (refusal?.code === 'ENXIO') shell.warn(`${PREFIX}buffer open failed: 6: ${refusal.text}`);
  const disk = diskForVolume(shell.files, device);
  const layout = planLayout(disk, request);
  if (verbose) shell.printLines(describeLayout(disk, layout));
  yield* formatRfs(disk, layout, request, shell.target.clock.timeOfDayMs);
  if (!verbose) return;
  // Each group's line takes the place of the one before.
  for (let index = 0; index < layout.superblock.groups; index++) {
    const { base, size } = layout.group(index);
    const number = `${index}`.padStart(3);
    yield* shell.write(`\r${PREFIX}group ${number}: base = ${base}, size = ${size}, blocks, inodes`);
  }
  shell.println('');
}

export const mkrfs: Command = {
  name: 'mkrfs',
  topic: 'files',
  summary: 'format a disk as RFS',
  usage: 'PATH',
  options: {
    '-v': 'describe the layout',
    '-s BYTES': 'the size of a block',
    '-b BLOCKS': 'the blocks in a group',
    '-i INODES': 'the inodes in a group',
    '-o PERCENT': 'the share of the disk for inodes',
    '-I': 'initialise the inodes',
  },
  details: 'Each file takes an inode, and those get 1% of the disk unless -i or -o says otherwise.',
  examples: ['mkrfs /dev/rda'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const { device, options } = parseFormatArguments(words, syntax);
    yield* orFailJob(`error: format of ${device} failed: `, format(shell, device, options));
  },
};
