import { UserError } from '../../src/base/errors.js';
import { I2cBus } from '../../src/drivers/i2c/bus.js';
import { formatAddress, i2cAddress, MAX_10_BIT_ADDRESS } from '../../src/hardware/buses/i2c/address.js';
import type { Kind } from '../../src/hardware/unit.js';
import { type Arguments, integerArgument } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { BusFinder } from '../buses/find-bus.js';

export const i2cBuses = new BusFinder(I2cBus, 'i2c');

export const TEN_BIT_OPTION = { '-t': 'the address has 10 bits, as any above 0x7f has anyway' };

export const completeChip: Readonly<Record<string, Completer>> = {
  BUS: i2cBuses.complete,
  ADDRESS: (shell, [word]) =>
    shell.board
      .all(I2cBus)
      .filter(({ path, component }) => [path, component.name, `${component.number}`].includes(word))
      .flatMap(({ segment }) => segment.addresses().map(formatAddress)),
};

export function readAddress(word: string, args: Arguments): number {
  return i2cAddress(integerArgument('ADDRESS', word, { max: MAX_10_BIT_ADDRESS }), args.has('-t'));
}

/** The operands BUS and ADDRESS. */
export function readChip(shell: Shell, args: Arguments): { bus: I2cBus; address: number } {
  return { bus: i2cBuses.find(shell, args.text('BUS')), address: readAddress(args.text('ADDRESS'), args) };
}

/** The register model behind the operand BUS. `home` is a built-in board that has one. */
export function controllerOfBus<Model>(
  shell: Shell,
  args: Arguments,
  kind: Kind<Model>,
  name: string,
  home: string,
): Model {
  const bus = i2cBuses.find(shell, args.text('BUS'));
  const model = bus.component.get(kind);
  if (!model) throw new UserError(`${bus.path} is not ${name}; --board ${home} has one`);
  return model;
}
