import { hexBytes } from '../../src/base/format.js';
import { Lpi2cDriver } from '../../src/drivers/imxrt/lpi2c/driver.js';
import type { Lpi2cTransfer, TransferOptions } from '../../src/drivers/imxrt/lpi2c/transfer.js';
import { MATCH_MODES } from '../../src/hardware/controllers/imxrt/lpi2c/data-match.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { controllerOfBus, i2cBuses, TEN_BIT_OPTION } from '../i2c/operands.js';
import { readMessages } from '../i2c/transfer.js';

const MODE = 'off|first|any|first-pair|any-pair|first-masked|any-masked';
const onBus = { usage: 'BUS', complete: { BUS: i2cBuses.complete } };

const withMessages = {
  ...onBus,
  usage: 'BUS MESSAGE...',
  options: {
    '--no-start': 'go on from a transfer that was left open',
    '--no-stop': 'leave the transfer open',
    ...TEN_BIT_OPTION,
  },
};

function driverOf(shell: Shell, args: Arguments): Lpi2cDriver {
  return controllerOfBus(shell, args, Lpi2cDriver, 'an LPI2C', 'imxrt');
}

function optionsOf(args: Arguments): TransferOptions {
  return { noStart: args.has('--no-start'), noStop: args.has('--no-stop') };
}

function show(shell: Shell, { replies, matched }: Lpi2cTransfer): void {
  for (const bytes of replies) if (bytes.length > 0) shell.value(hexBytes(bytes));
  if (matched) shell.println('data match');
}

const subcommands: Action[] = [
  {
    ...withMessages,
    name: 'transfer',
    summary: 'do a blocking transfer, and print what was read',
    details: 'Messages are written as for "i2c transfer".',
    examples: ['lpi2c transfer 0 w1@0x48 0 r2'],
    *run(shell, args) {
      show(shell, yield* driverOf(shell, args).transferBlocking(readMessages(args), optionsOf(args)));
    },
  },
  {
    ...withMessages,
    name: 'start',
    summary: 'start a non-blocking transfer, which takes its time on the bus',
    examples: ['lpi2c start 0 w2@0x50 0 0 r1024'],
    run: (shell, args) => driverOf(shell, args).transferNonBlocking(readMessages(args), optionsOf(args)),
  },
  {
    ...onBus,
    name: 'count',
    summary: 'print how many bytes the non-blocking transfer has moved',
    run: (shell, args) => shell.value(driverOf(shell, args).transferCount),
  },
  {
    ...onBus,
    name: 'wait',
    summary: 'wait for the non-blocking transfer, and print what was read',
    *run(shell, args) {
      show(shell, yield* driverOf(shell, args).wait());
    },
  },
  {
    ...onBus,
    name: 'abort',
    summary: 'end the non-blocking transfer early, with a STOP',
    run: (shell, args) => driverOf(shell, args).abort(),
  },
  {
    ...onBus,
    name: 'baud',
    usage: 'BUS [HZ]',
    summary: 'set the dividers for a rate, and print the rate that they give',
    examples: ['lpi2c baud 0 400000'],
    run(shell, args) {
      const driver = driverOf(shell, args);
      if (args.has('HZ')) driver.setBaudRate(args.integer('HZ', { min: 1 }));
      shell.value(Math.round(driver.baudRateHz));
    },
  },
  {
    ...onBus,
    name: 'match',
    usage: `BUS ${MODE} [MATCH0 [MATCH1]]`,
    summary: 'set what received data raises the data match flag',
    options: { '--only': 'drop the bytes that come before the match' },
    details:
      'first and any look for MATCH0 or MATCH1, in the first byte or in every one. A pair is MATCH0 and then ' +
      'MATCH1. The masked modes compare with MATCH0 under the mask MATCH1.',
    examples: ['lpi2c match 0 any 0xbe --only'],
    run(shell, args) {
      const mode = args.text(MODE);
      const MATCH0 = args.integer('MATCH0', { max: 0xff, fallback: mode === 'off' ? 0 : undefined });
      const fallback = mode.endsWith('masked') ? 0xff : MATCH0;
      driverOf(shell, args).setDataMatch({
        MATCFG: MATCH_MODES.findIndex(({ name }) => name === mode),
        MATCH0,
        MATCH1: args.integer('MATCH1', { max: 0xff, fallback }),
        RDMO: args.has('--only'),
      });
    },
  },
];

export const lpi2c: Command = {
  name: 'lpi2c',
  topic: 'hardware',
  summary: "use an i.MX RT's I2C master as NXP's driver does",
  details:
    'Everything goes through the registers, which "reg LPI2C1" shows. A failure prints its kStatus name.',
  subcommands,
};
