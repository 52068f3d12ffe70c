import { UserError } from '../../src/base/errors.js';
import { alternatives, hexBytes } from '../../src/base/format.js';
import { SpiBus } from '../../src/drivers/spi/bus.js';
import { MAX_SPEED_HZ, type SpiTransfer } from '../../src/hardware/buses/spi/transfer.js';
import { type Arguments, integerArgument } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { FILL_HELP, TransferWords } from '../buses/data.js';
import { BusFinder } from '../buses/find-bus.js';

export const spiBuses = new BusFinder(SpiBus, 'spi');

type Settings = Partial<SpiTransfer>;

/** The fields of `spi_ioc_transfer` that a part can set for itself, and the option that sets one for all. */
const FIELDS = new Map<string, { readonly option?: string; read(value: string): Settings }>([
  ['cs', { option: '-c', read: (value) => ({ select: integerArgument('cs', value, { max: 0xff }) }) }],
  ['mode', { option: '-m', read: (value) => ({ mode: integerArgument('mode', value, { max: 3 }) }) }],
  [
    'speed',
    {
      option: '-s',
      read: (value) => ({ speedHz: integerArgument('speed', value, { min: 1, max: MAX_SPEED_HZ }) }),
    },
  ],
  ['bits', { read: (value) => ({ bitsPerWord: integerArgument('bits', value) }) }],
  ['delay', { read: (value) => ({ delayUs: integerArgument('delay', value, { max: 0xffff }) }) }],
  ['cs_change', { read: () => ({ deselect: true }) }],
]);

function readField(word: string): Settings {
  const [name, value = ''] = word.split('=');
  const field = FIELDS.get(name);
  if (!field) throw new UserError(`'${name}' is not ${alternatives([...FIELDS.keys()])}`);
  return field.read(value);
}

function readDefaults(args: Arguments): Settings {
  const defaults: Settings = { select: 0, lsbFirst: args.has('-l'), loopback: args.has('-o') };
  for (const { option, read } of FIELDS.values()) {
    if (option && args.has(option)) Object.assign(defaults, read(args.text(option)));
  }
  return defaults;
}

function readParts(args: Arguments): (SpiTransfer & { readonly shown: boolean })[] {
  const defaults = readDefaults(args);
  const words = new TransferWords(args.list('PART'));
  return Array.from(words.descriptions(), (description) => {
    const [head, ...fields] = description.split(',');
    if (!/^[rwx]\d/.test(head)) throw new UserError(`'${description}' is not a part such as w1, r4 or x2`);
    const length = words.length(head.slice(1));
    const send = head.startsWith('r') ? new Uint8Array(length) : words.data(head, length);
    return Object.assign({ ...defaults, send, shown: !head.startsWith('w') }, ...fields.map(readField));
  });
}

export const transfer: Action = {
  name: 'transfer',
  summary: 'send a message of several parts, and print each one read',
  usage: 'BUS PART...',
  options: {
    '-c CS': 'the chip select; 0 by default',
    '-m MODE': 'the mode, 0 to 3',
    '-s HZ': 'the clock; 100000 by default',
    '-l': 'least significant bit first',
    '-o': 'loopback',
  },
  details:
    'A part is wLENGTH and its bytes, rLENGTH, or xLENGTH and its bytes to write and read at once. The chip ' +
    'stays selected from part to part. After a comma, a part can have cs_change, which deselects the chip ' +
    `after it, and its own cs=N, mode=N, speed=HZ, bits=8|16|32 and delay=MICROSECONDS. ${FILL_HELP}`,
  complete: { BUS: spiBuses.complete },
  examples: [
    'spi transfer 0 -c 1 w1 0x9f r3',
    'spi transfer 0 -c 1 w1,cs_change 0x06 w6 0x02 0 0 0 0xde 0xad',
  ],
  *run(shell, args) {
    const bus = spiBuses.find(shell, args.text('BUS'));
    const parts = readParts(args);
    const received = yield* bus.transfer(parts);
    for (const [index, { shown }] of parts.entries()) if (shown) shell.value(hexBytes(received[index]));
  },
};
