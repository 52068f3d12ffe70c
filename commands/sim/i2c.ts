import { UserError } from '../../src/base/errors.js';
import { hexBytes } from '../../src/base/format.js';
import type { Action } from '../../src/shell/command.js';
import { TEN_BIT_OPTION } from '../i2c/operands.js';
import { readMessages } from '../i2c/transfer.js';
import { afterOption, completeComponents, readDelay } from './common.js';

export const i2cMaster: Action = {
  name: 'i2c',
  summary: 'be another master on an I2C bus, and print each message read',
  usage: 'BUS MESSAGE...',
  options: { ...TEN_BIT_OPTION, ...afterOption },
  details:
    'Messages are written as for "i2c transfer". It needs no driver, takes its time on the wires, and waits ' +
    'while a slave holds the clock low. With --after it prints nothing; "sim watch" shows the transfer.',
  examples: ['sim i2c 0 w1@0x48 0 r2'],
  complete: { BUS: completeComponents(({ controller }) => controller === 'i2c') },
  *run(shell, args) {
    const { outside } = shell.board;
    const [bus, messages, delay] = [args.text('BUS'), readMessages(args), readDelay(shell, args)];
    if (messages.some((message) => 'counted' in message)) throw new UserError('a read needs its length here');
    if (delay.afterNs !== undefined) return void outside.i2cTransfer(bus, messages, delay);
    const master = outside.i2cMaster(bus, messages);
    for (const durationNs of master.steps()) yield* shell.kernel.sleepNs(durationNs);
    for (const bytes of master.replies) shell.value(hexBytes(bytes));
  },
};
