import { UserError } from '../../src/base/errors.js';
import { hex, hexBytes } from '../../src/base/format.js';
import { Smbus } from '../../src/drivers/i2c/smbus.js';
import { isTenBit } from '../../src/hardware/buses/i2c/address.js';
import { SMBUS_BLOCK_BYTES } from '../../src/hardware/buses/i2c/pec.js';
import { type Arguments, UsageError } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeChip, readChip } from './operands.js';

const SIZE = 'byte|word|block';
const BYTE = { max: 0xff };
const common = { options: { '-p, --pec': 'end with a packet error code' }, complete: completeChip };

function connect(shell: Shell, args: Arguments): Smbus {
  const { bus, address } = readChip(shell, args);
  if (isTenBit(address)) throw new UserError('an SMBus address has 7 bits');
  return new Smbus(bus, address, args.has('-p'));
}

const read: Action = {
  ...common,
  name: 'read',
  summary: 'read a byte, a word or a block',
  usage: `BUS ADDRESS ${SIZE} [COMMAND]`,
  details: 'A byte with no COMMAND is "receive byte".',
  examples: ['i2c smbus read 0 0x48 word 0'],
  *run(shell, args) {
    const smbus = connect(shell, args);
    const size = args.text(SIZE);
    if (size === 'byte' && !args.has('COMMAND')) return shell.value(hex(yield* smbus.receiveByte(), 2));
    const command = args.integer('COMMAND', BYTE);
    if (size === 'byte') shell.value(hex(yield* smbus.readByte(command), 2));
    else if (size === 'word') shell.value(`0x${hex(yield* smbus.readWord(command), 4)}`);
    else shell.value(hexBytes(yield* smbus.readBlock(command)));
  },
};

const write: Action = {
  ...common,
  name: 'write',
  summary: 'write a byte, a word or a block',
  usage: `BUS ADDRESS ${SIZE} COMMAND [VALUE...]`,
  details: 'A byte with no VALUE is "send byte", which sends COMMAND alone.',
  examples: ['i2c smbus write 0 0x20 word 2 0x55aa'],
  run(shell, args) {
    const smbus = connect(shell, args);
    const size = args.text(SIZE);
    const command = args.integer('COMMAND', BYTE);
    const values = args.integers('VALUE', size === 'word' ? { max: 0xffff } : BYTE);
    if (size === 'byte' && values.length === 0) return smbus.sendByte(command);
    const most = size === 'block' ? SMBUS_BLOCK_BYTES : 1;
    if (values.length === 0 || values.length > most) {
      throw new UsageError(`a ${size} takes ${most > 1 ? `1 to ${most} values` : 'one value'}`);
    }
    if (size === 'block') return smbus.writeBlock(command, values);
    return size === 'word' ? smbus.writeWord(command, values[0]) : smbus.writeByte(command, values[0]);
  },
};

export const smbus: Action = {
  name: 'smbus',
  summary: 'use the SMBus protocols',
  subcommands: [read, write],
};
