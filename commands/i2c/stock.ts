import { PosixError } from '../../src/base/errno.js';
import { hex } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { I2cBus } from '../../src/drivers/i2c/bus.js';
import type { I2cMessage } from '../../src/drivers/i2c/messages.js';
import { SpiBus } from '../../src/drivers/spi/bus.js';
import type { Device } from '../../src/fs/device.js';
import { MAX_7_BIT_ADDRESS } from '../../src/hardware/buses/i2c/address.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { openStockBus, perror, unsignedOrFail } from '../buses/stock.js';
import { stockFailure } from '../stock.js';
import { completeChip } from './operands.js';

const stock = { topic: 'misc', stock: true, raw: true, complete: completeChip } as const;

function showUsage(shell: Shell, { name, usage, summary }: Command): number {
  shell.printLines([`${name} ${usage}`, `\t${summary}`]);
  return 1;
}

function readNumber(word: string, what: string): number {
  return unsignedOrFail(word, `Couldn't read ${what}: Result too large`);
}

/** Fails as the I2C_RDWR ioctl does on anything else. */
function asBus(device: Device | undefined): I2cBus {
  if (device instanceof I2cBus) return device;
  throw new PosixError(device instanceof SpiBus ? 'EINVAL' : 'ENOTTY');
}

function* transfer(shell: Shell, path: string, messages: readonly I2cMessage[]): Job<number[][]> {
  const device = openStockBus(shell, 'i2c', path);
  try {
    const bus = asBus(device);
    // These commands never ask for 10 bits, so no chip has a wider address.
    if (messages[0].address > MAX_7_BIT_ADDRESS) throw new PosixError('EIO');
    return yield* bus.transfer(messages);
  } catch (error) {
    throw stockFailure(perror('ioctl failed', error));
  }
}

export const i2cdetect: Command = {
  ...stock,
  name: 'i2cdetect',
  summary: 'show which addresses of an I2C bus answer, as a grid',
  usage: 'BUS',
  examples: ['i2cdetect /dev/i2c-0'],
  *run(shell, { words }) {
    if (words.length !== 1 || words[0] === '-h') return showUsage(shell, i2cdetect);
    const device = openStockBus(shell, 'i2c', words[0]);
    shell.print('    x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 xA xB xC xD xE xF\n0x    ');
    for (let address = 1; address <= MAX_7_BIT_ADDRESS; address++) {
      if (address % 16 === 0) shell.print(`\n${hex(address >> 4)}x `);
      try {
        shell.print((yield* asBus(device).probe(address)) ? ` ${hex(address, 2)}` : ' --');
      } catch (error) {
        if (!(error instanceof PosixError && error.code === 'EIO')) shell.warn(perror('ioctl failed', error));
        shell.print(' --');
      }
    }
    shell.println();
  },
};

export const i2cget: Command = {
  ...stock,
  name: 'i2cget',
  summary: 'read bytes from an I2C chip, starting at a register',
  usage: 'BUS ADDRESS REGISTER [COUNT]',
  examples: ['i2cget /dev/i2c-0 0x48 0 2'],
  *run(shell, { words }) {
    if (words.length < 3 || words.length > 4) return showUsage(shell, i2cget);
    const address = readNumber(words[1], 'chip address') & 0xffff;
    const register = readNumber(words[2], 'data address') & 0xff;
    const count = words.length === 4 ? readNumber(words[3], 'number of bytes') & 0xffff : 1;
    const [bytes] = yield* transfer(shell, words[0], [
      { address, write: [register] },
      { address, read: count },
    ]);
    shell.println(bytes.map((byte) => `0x${hex(byte, 2)} `).join(''));
  },
};

export const i2cset: Command = {
  ...stock,
  name: 'i2cset',
  summary: 'write bytes to an I2C chip, starting at a register',
  usage: 'BUS ADDRESS REGISTER BYTE...',
  examples: ['i2cset /dev/i2c-0 0x57 0x10 0xde 0xad'],
  *run(shell, { words }) {
    if (words.length < 4) return showUsage(shell, i2cset);
    const address = readNumber(words[1], 'CHIP_ADDRESS') & 0xffff;
    const write = words
      .slice(2)
      .map((word, index) => readNumber(word, index ? 'VALUE' : 'DATA_ADDRESS') & 0xff);
    yield* transfer(shell, words[0], [{ address, write }]);
  },
};
