import { answerOnI2c } from '../buses/i2c/chip.js';
import { answerOnSpi } from '../buses/spi/wire.js';
import type { Model } from '../model.js';
import { RegisterMap, registersOnSpi } from './register-map.js';

/** Stands in for a chip with no model: registers that start at 0 and keep what is written. */
const registerFile = { name: 'register file', compatible: ['virtems,register-file'], fallback: true };

export const i2cRegisterFile: Model = {
  ...registerFile,
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new RegisterMap({}, { others: {} })),
};

export const spiRegisterFile: Model = {
  ...registerFile,
  bus: 'spi',
  attach: (chip) => answerOnSpi(chip, registersOnSpi(new RegisterMap({}, { others: {} }))),
};
