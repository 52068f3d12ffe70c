import { UserError } from '../../../base/errors.js';
import { hex } from '../../../base/format.js';
import type { Unit } from '../../unit.js';
import { i2cAddress, MAX_10_BIT_ADDRESS, REG_TEN_BIT } from './address.js';
import { I2cBranch } from './branch.js';
import type { I2cTarget } from './target.js';

export function chipAddress(chip: Unit): number {
  const address = chip.address ?? 0;
  if (address > MAX_10_BIT_ADDRESS) throw new UserError(`0x${hex(address)} is not an I2C address`);
  return i2cAddress(address, ((chip.node.cell('reg') ?? 0) & REG_TEN_BIT) !== 0);
}

/** Makes `target` answer for a chip, at the address in its node unless others are given. */
export function answerOnI2c(chip: Unit, target: I2cTarget, addresses = [chipAddress(chip)]): I2cBranch {
  const branch = chip.above(I2cBranch);
  if (!branch) throw new UserError('it is not on an I2C bus');
  chip.onRemove(branch.segment.attach(addresses, target, chip.node.compatible[0] ?? chip.node.baseName));
  return branch;
}
