import { UserError } from '../../src/base/errors.js';
import { columns, hex, hex32 } from '../../src/base/format.js';
import { UINT32_MAX } from '../../src/base/numbers.js';
import type { Register } from '../../src/hardware/registers/register.js';
import { type RegisterBlock, registerBlocks } from '../../src/hardware/registers/register-block.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { statusFailure } from '../stock.js';
import { describeRegister, describeValue, formatValue, summarizeRegister } from './register-format.js';
import {
  complete,
  compose,
  registerAt,
  requireBlock,
  requireField,
  requireRegister,
} from './register-operands.js';

function listBlocks(shell: Shell): void {
  const rows = registerBlocks(shell.board.memory).map((block) => {
    const state = block.whyAbsent ?? (block.interrupting ? 'interrupt pending' : undefined);
    return [block.name, hex32(block.base), state ? `${block.summary} (${state})` : block.summary];
  });
  shell.printLines(
    rows.length > 0 ? columns(rows) : ['no controller of this board has a model of its registers'],
  );
}

function showRegister(shell: Shell, block: RegisterBlock, register: Register): void {
  shell.printLines(describeRegister(block, register, register.access === 'wo' ? undefined : register.value));
}

/** `reg list`, which is also what `reg` does with no subcommand. */
const listing: Pick<Action, 'usage' | 'complete' | 'run'> = {
  usage: '[CONTROLLER] [REGISTER]',
  complete,
  run(shell, args) {
    if (!args.has('CONTROLLER')) return listBlocks(shell);
    const block = requireBlock(shell, args);
    if (args.has('REGISTER')) showRegister(shell, block, requireRegister(block, args));
    else shell.printLines(columns(block.bank.registers.map(summarizeRegister)));
  },
};

const list: Action = {
  name: 'list',
  summary: "list the controllers, one's registers, or one's fields, without disturbing them",
  ...listing,
};

const at: Action = {
  name: 'at',
  summary: 'show the register at an address, without disturbing it',
  usage: 'ADDRESS',
  run(shell, args) {
    const { block, register } = registerAt(shell, args.integer('ADDRESS'));
    showRegister(shell, block, register);
  },
};

const read: Action = {
  name: 'read',
  summary: 'read a register as the processor does, and decode it; or print one field',
  usage: 'CONTROLLER REGISTER [FIELD]',
  options: { '-q': 'print only the value' },
  complete,
  run(shell, args) {
    const block = requireBlock(shell, args);
    const register = requireRegister(block, args);
    const fieldName = args.optional('FIELD');
    const field = fieldName === undefined ? undefined : requireField(register, fieldName);
    if (register.access === 'wo') throw new UserError(`${register.name} is write-only`);
    block.checkAnswers();
    const value = register.read();
    if (field) shell.println(formatValue(field.extract(value)));
    else if (args.has('-q')) shell.println(`0x${hex(value, 2 * register.width)}`);
    else shell.printLines(describeValue(block, register, value));
  },
};

const write: Action = {
  name: 'write',
  summary: 'write a register, or some of its fields',
  usage: 'CONTROLLER REGISTER SETTING...',
  details:
    'A SETTING is a number for the whole register, FIELD=VALUE, or the name of a bit to set. Other fields stay.',
  complete,
  run(shell, args) {
    const block = requireBlock(shell, args);
    const register = requireRegister(block, args);
    if (register.access === 'ro') throw new UserError(`${register.name} is read-only`);
    block.checkAnswers();
    register.write(compose(register, args.list('SETTING')));
  },
};

const decode: Action = {
  name: 'decode',
  summary: 'explain a value, such as one from a log, without touching the controller',
  usage: 'CONTROLLER REGISTER VALUE',
  complete,
  run(shell, args) {
    const block = requireBlock(shell, args);
    const register = requireRegister(block, args);
    shell.printLines(describeValue(block, register, args.integer('VALUE', { min: 0, max: register.max })));
  },
};

const wait: Action = {
  name: 'wait',
  summary: 'wait until a controller asks for its interrupt',
  usage: 'CONTROLLER [TICKS]',
  complete,
  *run(shell, args) {
    const block = requireBlock(shell, args);
    const ticks = args.integer('TICKS', { min: 0, max: UINT32_MAX, fallback: 0 });
    if (!(yield* block.waitForInterrupt(shell.kernel, ticks))) throw statusFailure('RTEMS_TIMEOUT');
  },
};

export const reg: Command = {
  name: 'reg',
  topic: 'hardware',
  summary: "read, write and decode controllers' registers by name",
  examples: ['reg TWIHS0', 'reg at 0x40018020', 'reg write TWIHS0 MMR DADR=0x48 MREAD', 'reg read TWIHS0 SR'],
  subcommands: [list, at, read, write, decode, wait],
  ...listing,
};
