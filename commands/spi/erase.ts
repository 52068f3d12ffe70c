import { UserError } from '../../src/base/errors.js';
import { NorFlashFile } from '../../src/drivers/chips/nor-flash.js';
import { SECTOR_BYTES } from '../../src/hardware/chips/nor-flash/opcodes.js';
import type { Action } from '../../src/shell/command.js';

export const erase: Action = {
  name: 'erase',
  summary: 'erase sectors of a NOR flash, and wait until that is done',
  usage: 'FILE OFFSET [COUNT]',
  details: `OFFSET and COUNT are multiples of the sector's ${SECTOR_BYTES} bytes. One sector is the default.`,
  examples: ['spi erase /dev/spi-0.flash-0 0x1000'],
  run(shell, args) {
    const flash = shell.files.deviceAt(args.text('FILE'));
    if (!(flash instanceof NorFlashFile)) throw new UserError(`${args.text('FILE')}: not a NOR flash`);
    const offset = args.integer('OFFSET', { max: flash.size - SECTOR_BYTES });
    const count = args.integer('COUNT', { max: flash.size - offset, fallback: SECTOR_BYTES });
    if (offset % SECTOR_BYTES !== 0 || count % SECTOR_BYTES !== 0) {
      throw new UserError(`OFFSET and COUNT must be multiples of ${SECTOR_BYTES}`);
    }
    return flash.erase(offset, count);
  },
};
