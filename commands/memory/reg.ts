import { UserError, VerbatimError } from '../../src/base/errors.js';
import { alternatives, columns, hex } from '../../src/base/format.js';
import { nearest } from '../../src/base/nearest.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { Field } from '../../src/hardware/registers/field.js';
import type { Register } from '../../src/hardware/registers/register.js';
import { type RegisterBlock, registerBlocks } from '../../src/hardware/registers/register-block.js';
import { statusCode, UINT32_MAX } from '../../src/kernel/status.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { describeRegister, describeValue, formatValue, summarizeRegister } from './register-format.js';

function unknown(what: string, name: string, known: Iterable<string>): never {
  const guess = nearest(name, known);
  throw new UserError(`${what} ${name}${guess ? `; did you mean ${guess}?` : ''}`);
}

/** A controller goes by its name in any case, or by its node's path, alias or label. */
function findBlock({ board }: Shell, name: string): RegisterBlock | undefined {
  const node = board.tree.find(name) ?? board.tree.find(`&${name}`);
  const blocks = registerBlocks(board.memory);
  return (
    blocks.find((block) => block.name === name.toUpperCase()) ?? blocks.find((block) => block.node === node)
  );
}

function blockNames(shell: Shell): string[] {
  return registerBlocks(shell.board.memory).map((block) => block.name);
}

function requireBlock(shell: Shell, args: Arguments): RegisterBlock {
  const name = args.text('CONTROLLER');
  return findBlock(shell, name) ?? unknown('no controller', name, blockNames(shell));
}

/** A register goes by its name, with or without a prefix as in `TWIHS_SR`, or by its offset. */
function findRegister({ bank }: RegisterBlock, name: string): Register | undefined {
  const offset = parseInteger(name);
  return (
    bank.named(name) ??
    bank.named(name.replace(/^[^_]+_/, '')) ??
    bank.registers.find((other) => other.offset === offset)
  );
}

function requireRegister(block: RegisterBlock, args: Arguments): Register {
  const name = args.text('REGISTER');
  return (
    findRegister(block, name) ??
    unknown(
      `${block.name} has no register`,
      name,
      block.bank.registers.map((other) => other.name),
    )
  );
}

function requireField(register: Register, name: string): Field {
  return (
    register.fields.get(name.toUpperCase()) ??
    unknown(`${register.name} has no field`, name, register.fields.keys())
  );
}

function fieldValue(field: Field, text: string): number {
  const value = field.valueNamed(text) ?? parseInteger(text);
  if (value !== undefined && value >= 0 && value <= field.max) return value;
  const names = Object.values(field.values).filter((name): name is string => Boolean(name));
  throw new UserError(`${field.name} takes ${alternatives([...names, `0 to ${field.max}`])}, not ${text}`);
}

/** Applies each setting in turn: a number replaces the word, and `FIELD=VALUE` or `FIELD` changes a part. */
function compose(register: Register, settings: readonly string[]): number {
  return settings.reduce((word, setting) => {
    const whole = parseInteger(setting);
    if (whole !== undefined) {
      if (whole < 0 || whole > register.max)
        throw new UserError(`${setting} does not fit in ${register.name}`);
      return whole;
    }
    const [name, ...value] = setting.split('=');
    const field = requireField(register, name);
    if (field.access === 'ro' || field.access === 'rc') throw new UserError(`${field.name} is read-only`);
    if (value.length === 0 && field.max > 1)
      throw new UserError(`${field.name} needs a value: ${field.name}=N`);
    return field.insert(word, value.length === 0 ? 1 : fieldValue(field, value.join('=')));
  }, register.neutralWord);
}

function typedRegister(shell: Shell, [controller, name]: readonly string[]): Register | undefined {
  const block = findBlock(shell, controller);
  return block && findRegister(block, name);
}

function settingsOf(field: Field): string[] {
  const names = Object.values(field.values).filter(Boolean);
  if (names.length > 0) return names.map((name) => `${field.name}=${name}`);
  return [field.max === 1 ? field.name : `${field.name}=`];
}

const complete: Record<string, Completer> = {
  CONTROLLER: blockNames,
  REGISTER: (shell, [controller]) =>
    findBlock(shell, controller)?.bank.registers.map(({ name }) => name) ?? [],
  FIELD: (shell, earlier) => typedRegister(shell, earlier)?.fields.keys() ?? [],
  SETTING: (shell, earlier) =>
    [...(typedRegister(shell, earlier)?.fields.values() ?? [])].flatMap(settingsOf),
};

function listBlocks(shell: Shell): void {
  const rows = registerBlocks(shell.board.memory).map((block) => {
    const state = block.whyAbsent ?? (block.interrupting ? 'interrupt pending' : undefined);
    return [block.name, `0x${hex(block.base, 8)}`, state ? `${block.summary} (${state})` : block.summary];
  });
  shell.printLines(
    rows.length > 0 ? columns(rows) : ['no controller of this board has a model of its registers'],
  );
}

const list: Action = {
  name: 'list',
  summary: "list the controllers, one's registers, or one's fields, without disturbing them",
  usage: '[CONTROLLER] [REGISTER]',
  complete,
  run(shell, args) {
    if (args.optional('CONTROLLER') === undefined) return listBlocks(shell);
    const block = requireBlock(shell, args);
    if (args.optional('REGISTER') === undefined)
      return shell.printLines(columns(block.bank.registers.map(summarizeRegister)));
    const register = requireRegister(block, args);
    shell.printLines(
      describeRegister(block, register, register.access === 'wo' ? undefined : register.value),
    );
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
    if (!(yield* block.waitForInterrupt(shell.kernel, ticks)))
      throw new VerbatimError('RTEMS_TIMEOUT', statusCode('RTEMS_TIMEOUT'));
  },
};

export const reg: Command = {
  name: 'reg',
  topic: 'hardware',
  summary: "read, write and decode controllers' registers by name",
  examples: ['reg list TWIHS0', 'reg write TWIHS0 MMR DADR=0x48 MREAD', 'reg read TWIHS0 SR'],
  subcommands: [list, read, write, decode, wait],
  run: listBlocks,
};
