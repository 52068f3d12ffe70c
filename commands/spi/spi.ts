import { PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import { hexBytes } from '../../src/base/format.js';
import { SpiBus } from '../../src/drivers/spi/bus.js';
import type { SpiTransfer } from '../../src/hardware/buses/spi/transfer.js';
import type { Command } from '../../src/shell/command.js';
import { describeAction } from '../../src/shell/help.js';
import { lockActions } from '../buses/lock-actions.js';
import { openStockBus, perror, unsignedOrFail } from '../buses/stock.js';
import { erase } from './erase.js';
import { spiBuses, transfer } from './transfer.js';

/** RTEMS looks only at an option's first letter, and takes a value from the next word. */
const OPTIONS = new Map<string, (nextWord: () => string) => Partial<SpiTransfer>>([
  ['c', (nextWord) => ({ select: unsignedOrFail(nextWord(), "Couldn't process chip select") & 0xff })],
  ['m', (nextWord) => ({ mode: readMode(nextWord()) })],
  ['s', (nextWord) => ({ speedHz: unsignedOrFail(nextWord(), "Couldn't process speed") })],
  ['l', () => ({ lsbFirst: true })],
  ['o', () => ({ loopback: true })],
]);

function readMode(word: string): number {
  const complaint = "Couldn't process mode";
  const mode = unsignedOrFail(word, complaint);
  if (mode > 3) throw new VerbatimError(complaint);
  return mode;
}

/** As `strtol` reads base 16: up to the first wrong character, and 0 when there is no digit. */
function readByte(word: string): number {
  const value = Number.parseInt(word, 16) || 0;
  if (value >= 2 ** 31 || value < -(2 ** 31)) throw new VerbatimError(`Couldn't process '${word}'`);
  return value & 0xff;
}

export const spi: Command = {
  name: 'spi',
  topic: 'misc',
  stock: true,
  raw: true,
  summary: 'exchange bytes, given in hexadecimal, on an SPI bus',
  usage: 'BUS BYTE...',
  options: {
    '-c CS': 'the chip select; none by default',
    '-m MODE': 'the mode, 0 to 3',
    '-s HZ': 'the clock; 100000 by default',
    '-l': 'least significant bit first',
    '-o': 'loopback',
  },
  complete: { BUS: spiBuses.complete },
  examples: ['spi -c 1 /dev/spi-0 9f 00 00 00'],
  subcommands: [transfer, erase, ...lockActions(spiBuses)],
  *run(shell, args) {
    const send: number[] = [];
    const part: SpiTransfer = { send };
    let path: string | undefined;
    const words = args.words.values();
    for (const word of words) {
      if (word.startsWith('-')) {
        const option = OPTIONS.get(word[1]);
        if (!option)
          throw new VerbatimError(
            describeAction('spi', { ...spi, subcommands: undefined }, shell.columns).join('\n'),
          );
        Object.assign(
          part,
          option(() => words.next().value ?? ''),
        );
      } else if (path === undefined) path = word;
      else send.push(readByte(word));
    }
    if (path === undefined || send.length === 0) return shell.println('Nothing to do');
    const bus = openStockBus(shell, 'spi', path);
    try {
      if (!(bus instanceof SpiBus)) throw new PosixError('ENOTTY');
      shell.println(`received: ${hexBytes((yield* bus.transfer([part]))[0])}`);
    } catch (error) {
      // RTEMS's command succeeds all the same.
      shell.warn(perror("Couldn't send the message", error));
    }
  },
};
