import { UserError } from '../../src/base/errors.js';
import { alternatives, hex32 } from '../../src/base/format.js';
import { nearest } from '../../src/base/nearest.js';
import { parseInteger } from '../../src/base/numbers.js';
import { findByName } from '../../src/hardware/outside/addressing.js';
import type { Field } from '../../src/hardware/registers/field.js';
import type { Register } from '../../src/hardware/registers/register.js';
import { type RegisterBlock, registerBlocks } from '../../src/hardware/registers/register-block.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

const MAX_BLOCK_BYTES = 0x100000;

function unknown(what: string, name: string, known: Iterable<string>): never {
  const guess = nearest(name, known);
  throw new UserError(`${what} ${name}${guess ? `; did you mean ${guess}?` : ''}`);
}

/** A controller goes by its name in any case, by its bus's, or by its node's path, alias or label. */
function findBlock({ board }: Shell, name: string): RegisterBlock | undefined {
  const node = findByName(board, name)?.node;
  const blocks = registerBlocks(board.memory);
  return (
    blocks.find((block) => block.name === name.toUpperCase()) ?? blocks.find((block) => block.node === node)
  );
}

function blockNames(shell: Shell): string[] {
  return registerBlocks(shell.board.memory).map((block) => block.name);
}

export function requireBlock(shell: Shell, args: Arguments): RegisterBlock {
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

export function requireRegister(block: RegisterBlock, args: Arguments): Register {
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

/** The register that the processor reaches at an address. */
export function registerAt({ board }: Shell, address: number): { block: RegisterBlock; register: Register } {
  // One controller may lie among another's registers, as GPBR does among the RTC's.
  for (const block of registerBlocks(board.memory).reverse()) {
    const at = address - block.base;
    const register =
      at >= 0 && at < MAX_BLOCK_BYTES && block.bank.registers.findLast(({ offset }) => offset <= at);
    if (register && at < register.offset + register.width) return { block, register };
  }
  throw new UserError(`no register is modelled at ${hex32(address)}`);
}

export function requireField(register: Register, name: string): Field {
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
export function compose(register: Register, settings: readonly string[]): number {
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

export const complete: Record<string, Completer> = {
  CONTROLLER: blockNames,
  REGISTER: (shell, [controller]) =>
    findBlock(shell, controller)?.bank.registers.map(({ name }) => name) ?? [],
  FIELD: (shell, earlier) => typedRegister(shell, earlier)?.fields.keys() ?? [],
  SETTING: (shell, earlier) =>
    [...(typedRegister(shell, earlier)?.fields.values() ?? [])].flatMap(settingsOf),
};
