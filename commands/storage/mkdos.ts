import { formatFat } from '../../src/fs/fat/format.js';
import type { Command } from '../../src/shell/command.js';
import { orFail, orFailJob } from '../files/failures.js';
import { stockUnsigned } from '../stock.js';
import { diskAt } from './disk.js';
import { type FormatSyntax, parseFormatArguments } from './format-arguments.js';

const DEFAULT_LABEL = 'RTEMSDisk';
const FAILED = 'error: format failed: ';

const syntax: FormatSyntax = {
  flags: 'v',
  values: { V: 'no volume label.', s: 'sectors per cluster count.', r: 'no root directory size.' },
  secondDevice: 'only one driver allowed',
  noDevice: 'no driver',
};

export const mkdos: Command = {
  name: 'mkdos',
  aliases: ['msdosfmt'],
  topic: 'files',
  summary: 'format a disk as FAT',
  usage: 'PATH',
  options: {
    '-V LABEL': 'the name of the volume',
    '-s SECTORS': 'the sectors in a cluster',
    '-r ENTRIES': 'the room in the root directory',
    '-v': 'show the request',
  },
  details: 'The size of the disk decides between FAT12, FAT16 and FAT32.',
  examples: ['mkdos /dev/rda'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const { device, options } = parseFormatArguments(words, syntax);
    const label = options.get('V') ?? DEFAULT_LABEL;
    const clusterSectors = stockUnsigned('sector per cluster', options.get('s') ?? '0');
    const rootEntries = stockUnsigned('root directory size', options.get('r') ?? '0');
    shell.println(`msdos format: ${device}`);
    if (options.has('v')) {
      const request = {
        OEMName: 'RTEMS',
        VolLabel: label,
        'sectors per cluster': clusterSectors,
        fats: 0,
        'files per root dir': rootEntries,
        media: 0,
        quick_format: 1,
        skip_alignment: false,
      };
      for (const [name, value] of Object.entries(request)) shell.println(` ${name.padEnd(20)}: ${value}`);
      shell.println(`formating: ${device}`);
    }
    const disk = orFail(FAILED, () => diskAt(shell.files, device, 'ENOTTY'));
    const timeMs = shell.target.clock.timeOfDayMs;
    yield* orFailJob(FAILED, formatFat(disk, { label, clusterSectors, rootEntries, timeMs }));
    shell.println('msdos format successful');
  },
};
