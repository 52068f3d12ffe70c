import type { Model } from '../model.js';
import { ds1307 } from './ds1307/ds1307.js';
import { ds1337 } from './ds1307/ds1337.js';
import { at24, at24mac402 } from './eeprom/models.js';
import { norFlash } from './nor-flash/model.js';
import { pca9534, pca9535 } from './pca9535.js';
import { pca9548 } from './pca9548.js';
import { i2cRegisterFile, spiRegisterFile } from './register-file.js';
import { sc16is750, sc16is752 } from './sc16is752/model.js';
import { smbusRegisters } from './smbus-registers.js';
import { lm75 } from './thermometers/lm75.js';
import { tmp112 } from './thermometers/tmp112.js';

/** A new chip is one file and one row here. */
export const chipModels: readonly Model[] = [
  at24mac402,
  at24,
  ds1307,
  ds1337,
  lm75,
  tmp112,
  pca9534,
  pca9535,
  pca9548,
  smbusRegisters,
  norFlash,
  sc16is750,
  sc16is752,
  i2cRegisterFile,
  spiRegisterFile,
];
