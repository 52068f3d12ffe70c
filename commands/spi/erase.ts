import { UserError } from '../../src/base/errors.js';
import { NorFlashFile } from '../../src/drivers/chips/nor-flash.js';
import type { Action } from '../../src/shell/command.js';

export const erase: Action = {
  name: 'erase',
  summary: 'erase sectors of a NOR flash, and wait until that is done',
  usage: 'FILE OFFSET [COUNT]',
  details:
    'OFFSET and COUNT are multiples of a sector, which on most parts is 4096 bytes. One sector is the default.',
  examples: ['spi erase /dev/spi-0.flash-0 0x1000'],
  run(shell, args) {
    const flash = shell.files.deviceAt(args.text('FILE'));
    if (!(flash instanceof NorFlashFile)) throw new UserError(`${args.text('FILE')}: not a NOR flash`);
    const { sectorBytes } = flash;
    const offset = args.integer('OFFSET', { max: flash.size - sectorBytes });
    const count = args.integer('COUNT', { max: flash.size - offset, fallback: sectorBytes });
    if (offset % sectorBytes !== 0 || count % sectorBytes !== 0) {
      throw new UserError(`OFFSET and COUNT must be multiples of ${sectorBytes}`);
    }
    return flash.erase(offset, count);
  },
};
