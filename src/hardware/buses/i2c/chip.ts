import { UserError } from '../../../base/errors.js';
import { hex } from '../../../base/format.js';
import type { Component } from '../../component.js';
import { i2cAddress, MAX_10_BIT_ADDRESS, REG_TEN_BIT } from './address.js';
import { I2cBus } from './bus.js';
import type { I2cTarget } from './target.js';

export function chipAddress(chip: Component): number {
  const address = chip.address ?? 0;
  if (address > MAX_10_BIT_ADDRESS) throw new UserError(`0x${hex(address)} is not an I2C address`);
  return i2cAddress(address, ((chip.node.cell('reg') ?? 0) & REG_TEN_BIT) !== 0);
}

/** Makes `target` answer for a chip, at the address in its node unless others are given. */
export function attachI2c(chip: Component, target: I2cTarget, addresses = [chipAddress(chip)]): I2cBus {
  const bus = chip.above(I2cBus);
  if (!bus) throw new UserError('it is not on an I2C bus');
  chip.onRemove(bus.segment.attach(addresses, target, chip.node.compatible[0] ?? chip.node.baseName));
  return bus;
}
