import { attachI2c } from '../buses/i2c/chip.js';
import { attachSpi } from '../buses/spi/bus.js';
import type { Driver } from '../driver.js';
import { RegisterMap, registersOnSpi } from './register-map.js';

/** Stands in for a chip with no model: registers that start at 0 and keep what is written. */
const registerFile = { name: 'register file', compatible: ['virtems,register-file'], fallback: true };

export const i2cRegisterFile: Driver = {
  ...registerFile,
  bus: 'i2c',
  attach: (chip) => attachI2c(chip, new RegisterMap({}, { others: {} })),
};

export const spiRegisterFile: Driver = {
  ...registerFile,
  bus: 'spi',
  attach: (chip) => attachSpi(chip, registersOnSpi(new RegisterMap({}, { others: {} }))),
};
