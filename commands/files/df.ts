import type { Mount } from '../../src/fs/mount.js';
import type { Command } from '../../src/shell/command.js';
import { StockOptions } from './options.js';

const UNITS = 'BKMGT';

function abbreviate(bytes: number): string {
  let unit = 0;
  for (; bytes >= 1024 && unit < UNITS.length - 1; unit++) bytes = Math.floor(bytes / 1024);
  return `${bytes}${UNITS[unit]}`;
}

/** 0 means sizes with units, which is also what RTEMS makes of a size that it cannot read. */
function blockBytes(options: StockOptions): number {
  if (!options.has('hB')) return 1024;
  const match = options.last('hB') === 'B' && /^(\d{1,10})($|[BKMGT])/.exec(options.value('B') ?? '');
  return match ? Number(match[1]) * 1024 ** UNITS.indexOf(match[2]) : 0;
}

function row({ volume, options }: Mount, block: number): string {
  const { totalBytes, freeBytes } = volume.usage();
  const usedBytes = totalBytes - freeBytes;
  const size = (bytes: number, width: number): string =>
    (block > 0 ? `${Math.ceil(bytes / block)}` : abbreviate(bytes)).padStart(width);
  const percent = `${Math.floor((100 * usedBytes) / totalBytes) || 0}%`;
  return [
    (options.source ?? 'none').padEnd(15),
    size(totalBytes, 10),
    size(usedBytes, 9),
    size(freeBytes, 11),
    percent.padStart(10),
    options.target.padStart(14),
  ].join(' ');
}

export const df: Command = {
  name: 'df',
  topic: 'files',
  summary: 'show how full each mounted file system is',
  options: { '-h': 'sizes with units', '-B SIZE': 'count in blocks of SIZE, such as 512 or 1M' },
  examples: ['df -h'],
  stock: true,
  raw: true,
  run(shell, { words }) {
    const block = blockBytes(new StockOptions(df, words, 'usage: df [-h] [-B SIZE]'));
    const sizeTitle = block > 0 ? `${abbreviate(block)}-blocks` : 'Size     ';
    shell.println(`Filesystem     ${sizeTitle}        Used   Available       Use%     Mounted on`);
    for (const mount of shell.files.fileSystem.mounts) shell.println(row(mount, block));
  },
};
