import { hexBytes } from '../../src/base/format.js';
import { limits } from '../../src/base/limits.js';
import { type Destination, TwiDriver } from '../../src/drivers/samv71/twi.js';
import { MAX_7_BIT_ADDRESS } from '../../src/hardware/buses/i2c/address.js';
import { MAX_CLOCK_HZ } from '../../src/hardware/buses/i2c/wire.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeChip, controllerOfBus } from '../i2c/operands.js';

const complete = completeChip;
const BYTE = { max: 0xff };

const options = {
  '-i IADR': 'send this internal address first',
  '-s SIZE': 'its size, 1 to 3 bytes; by default the fewest that hold it',
};

function driverOf(shell: Shell, args: Arguments): TwiDriver {
  return controllerOfBus(shell, args, TwiDriver, 'a TWI or TWIHS', 'samv71');
}

function readDestination(args: Arguments): Destination {
  const address = args.integer('ADDRESS', { max: MAX_7_BIT_ADDRESS });
  if (!args.has('-i') && !args.has('-s')) return { address, internalAddress: 0, internalBytes: 0 };
  const size = args.integer('-s', { min: 1, max: 3, fallback: 0 });
  const internalAddress = args.integer('-i', { max: 256 ** (size || 3) - 1 });
  return {
    address,
    internalAddress,
    internalBytes: size || Math.ceil(internalAddress.toString(16).length / 2),
  };
}

const subcommands: Action[] = [
  {
    name: 'master',
    summary: 'reset the controller as a master, and print the rate that its dividers give',
    usage: 'BUS [HZ]',
    examples: ['twi master 0 400000'],
    complete,
    run(shell, args) {
      const rateHz = args.integer('HZ', { min: 1, max: MAX_CLOCK_HZ, fallback: 100_000 });
      shell.value(Math.round(driverOf(shell, args).configureMaster(rateHz)));
    },
  },
  {
    name: 'read',
    summary: 'read bytes as the master',
    usage: 'BUS ADDRESS [COUNT]',
    options,
    examples: ['twi read 0 0x48 2 -i 0'],
    complete,
    *run(shell, args) {
      const count = args.integer('COUNT', { min: 1, max: limits.transferBytes, fallback: 1 });
      shell.value(hexBytes(yield* driverOf(shell, args).read(readDestination(args), count)));
    },
  },
  {
    name: 'write',
    summary: 'write bytes as the master',
    usage: 'BUS ADDRESS BYTE...',
    options,
    examples: ['twi write 0 0x57 0xde 0xad -i 0x10'],
    complete,
    run: (shell, args) => driverOf(shell, args).write(readDestination(args), args.integers('BYTE', BYTE)),
  },
  {
    name: 'slave',
    summary: 'reset the controller as a slave; "i2c" then plays another master on its bus',
    usage: 'BUS SADR',
    examples: ['twi slave 0 0x30'],
    complete,
    run: (shell, args) =>
      driverOf(shell, args).configureSlave(args.integer('SADR', { min: 1, max: MAX_7_BIT_ADDRESS })),
  },
  {
    name: 'offer',
    summary: 'give the slave bytes for a master to read',
    usage: 'BUS BYTE...',
    complete,
    run: (shell, args) => driverOf(shell, args).offer(args.integers('BYTE', BYTE)),
  },
  {
    name: 'collect',
    summary: 'print the bytes that masters have written to the slave',
    usage: 'BUS',
    complete,
    run(shell, args) {
      const bytes = driverOf(shell, args).collect();
      if (bytes.length > 0) shell.value(hexBytes(bytes));
    },
  },
];

export const twi: Command = {
  name: 'twi',
  topic: 'hardware',
  summary: "use a SAM's I2C controller as Atmel's library does",
  details: 'Everything goes through the registers, which "reg TWIHS0" shows.',
  subcommands,
};
