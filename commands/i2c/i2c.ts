import { columns } from '../../src/base/format.js';
import {
  formatAddress,
  i2cAddress,
  MAX_10_BIT_ADDRESS,
  MAX_7_BIT_ADDRESS,
} from '../../src/hardware/buses/i2c/address.js';
import { MAX_CLOCK_HZ } from '../../src/hardware/buses/i2c/wire.js';
import type { Action, Command } from '../../src/shell/command.js';
import { lockActions } from '../buses/lock-actions.js';
import { completeChip, i2cBuses } from './operands.js';
import { dump, read, write } from './registers.js';
import { smbus } from './smbus.js';
import { transfer } from './transfer.js';

/** The standard reserves the eight addresses at each end. */
const RESERVED_ADDRESSES = 8;

function addresses(first: number, last: number, tenBit: boolean): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => i2cAddress(first + index, tenBit));
}

const scan: Action = {
  name: 'scan',
  summary: 'list the addresses that answer, with the chip at each',
  usage: 'BUS',
  options: { '-t': 'scan the 10-bit addresses instead' },
  details: 'Each address gets a write of no bytes, which changes nothing in a chip.',
  complete: completeChip,
  examples: ['i2c scan 0'],
  *run(shell, args) {
    const range = args.has('-t')
      ? addresses(0, MAX_10_BIT_ADDRESS, true)
      : addresses(RESERVED_ADDRESSES, MAX_7_BIT_ADDRESS - RESERVED_ADDRESSES, false);
    const answers = yield* i2cBuses.find(shell, args.text('BUS')).scan(range);
    if (answers.length === 0) shell.warn('no chip answers');
    shell.printLines(
      columns(answers.map(({ address, names }) => [formatAddress(address), names.join(' and ')])),
    );
  },
};

const speed: Action = {
  name: 'speed',
  summary: 'show or set the bus clock',
  usage: 'BUS [HZ]',
  complete: completeChip,
  examples: ['i2c speed 0 400000'],
  *run(shell, args) {
    const bus = i2cBuses.find(shell, args.text('BUS'));
    if (args.has('HZ')) yield* bus.setClock(args.integer('HZ', { min: 1, max: MAX_CLOCK_HZ }));
    else shell.value(Math.round(bus.wire.clockHz));
  },
};

const recover: Action = {
  name: 'recover',
  summary: 'free a stuck bus with nine clock pulses and a STOP',
  usage: 'BUS',
  complete: completeChip,
  run: (shell, args) => i2cBuses.find(shell, args.text('BUS')).recover(),
};

export const i2c: Command = {
  name: 'i2c',
  topic: 'hardware',
  summary: 'talk to the chips on an I2C bus',
  details: 'BUS is a number or a path. "sim watch" follows the traffic, and "sim fault" makes it fail.',
  subcommands: [scan, read, write, transfer, dump, smbus, speed, recover, ...lockActions(i2cBuses)],
};
