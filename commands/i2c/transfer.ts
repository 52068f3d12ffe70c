import { UserError } from '../../src/base/errors.js';
import { hexBytes } from '../../src/base/format.js';
import type { I2cMessage } from '../../src/drivers/i2c/messages.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { FILL_HELP, TransferWords } from '../buses/data.js';
import { completeChip, i2cBuses, readAddress, TEN_BIT_OPTION } from './operands.js';

/** Reads the operand MESSAGE..., which is written as for i2ctransfer. */
export function readMessages(args: Arguments): I2cMessage[] {
  const words = new TransferWords(args.list('MESSAGE'));
  const messages: I2cMessage[] = [];
  for (const description of words.descriptions()) {
    const [, direction, length, at] = /^([rw])(\d\w*|(?<=r)\?)(?:@(.+))?$/.exec(description) ?? [];
    if (!direction) throw new UserError(`'${description}' is not a message such as w1@0x50 or r4`);
    const address = at ? readAddress(at, args) : messages.at(-1)?.address;
    if (address === undefined)
      throw new UserError(`the first message needs an address, as in ${description}@0x50`);
    if (length === '?') messages.push({ address, read: 0, counted: true });
    else if (direction === 'r') messages.push({ address, read: words.length(length) });
    else messages.push({ address, write: words.data(description, words.length(length)) });
  }
  return messages;
}

export const transfer: Action = {
  name: 'transfer',
  summary: 'send messages joined by repeated STARTs, and print each one read',
  usage: 'BUS MESSAGE...',
  options: TEN_BIT_OPTION,
  details:
    'A message is wLENGTH@ADDRESS and its bytes, or rLENGTH@ADDRESS. Without @ADDRESS it goes where the one ' +
    `before went. r? takes its length from the first byte read. ${FILL_HELP}`,
  complete: completeChip,
  examples: ['i2c transfer 0 w1@0x57 0x00 r4', 'i2c transfer 0 w17@0x57 0x20 0xa0+'],
  *run(shell, args) {
    const replies = yield* i2cBuses.find(shell, args.text('BUS')).transfer(readMessages(args));
    for (const bytes of replies) shell.value(hexBytes(bytes));
  },
};
