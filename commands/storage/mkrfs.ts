import { PosixError } from '../../src/base/errno.js';
import { strtoul } from '../../src/base/strtol.js';
import { SECTOR_BYTES } from '../../src/fs/disk.js';
import { formatLog } from '../../src/fs/rfs/disk-log.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { failureOf, orFail } from '../files/failures.js';
import { diskForVolume } from './disk.js';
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

/** The options shape structures that are not modelled, but what RTEMS would refuse is refused. */
function objection(options: ReadonlyMap<string, string>): string | undefined {
  const blockBytes = strtoul(options.get('s') ?? '') || SECTOR_BYTES;
  if (blockBytes % SECTOR_BYTES !== 0) {
    return `block size (${blockBytes}) is not a multiple of media block size (${SECTOR_BYTES})`;
  }
  return strtoul(options.get('b') ?? '') > 8 * blockBytes
    ? 'group block count is higher than bits in block'
    : undefined;
}

function format(shell: Shell, device: string, options: ReadonlyMap<string, string>): void {
  const note = (text: string): unknown => options.has('v') && shell.println(`rtems-rfs: format: ${text}`);
  note(device);
  const unopened = failureOf(() => diskForVolume(shell.files, device));
  if (unopened) shell.warn(`rtems-rfs: format: buffer open failed: 6: ${unopened.text}`);
  const disk = diskForVolume(shell.files, device);
  const reason = objection(options);
  if (reason) {
    shell.warn(reason);
    throw new PosixError('EINVAL');
  }
  note(`media size = ${disk.size}`);
  note(`media blocks = ${disk.sectors}`);
  note(`media block size = ${SECTOR_BYTES}`);
  formatLog(disk);
}

export const mkrfs: Command = {
  name: 'mkrfs',
  topic: 'files',
  summary: 'format a disk for mount -t rfs',
  usage: 'PATH',
  options: {
    '-v': 'describe the disk',
    '-s BYTES': 'the size of a block',
    '-b BLOCKS': 'the blocks in a group',
    '-i INODES': 'the inodes in a group',
    '-o PERCENT': 'the share of the disk for inodes',
    '-I': 'initialise the inodes',
  },
  details: "The bytes on the disk are virtems's own, not RFS's, so the options about layout have no effect.",
  examples: ['mkrfs /dev/rda'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    const { device, options } = parseFormatArguments(words, syntax);
    orFail(`error: format of ${device} failed: `, () => format(shell, device, options));
  },
};
