import { ds1307 } from '../../hardware/chips/ds1307/ds1307.js';
import { ds1337 } from '../../hardware/chips/ds1307/ds1337.js';
import { at24, at24mac402 } from '../../hardware/chips/eeprom/models.js';
import { norFlash } from '../../hardware/chips/nor-flash/model.js';
import { pca9534, pca9535 } from '../../hardware/chips/pca9535.js';
import { pca9548 } from '../../hardware/chips/pca9548.js';
import { sc16is750, sc16is752 } from '../../hardware/chips/sc16is752/model.js';
import type { DriverRow } from '../driver.js';
import { startDs1307 } from './ds1307.js';
import { startEeprom } from './eeprom.js';
import { startNorFlash } from './nor-flash.js';
import { startPca9535 } from './pca9535.js';
import { startPca9548 } from './pca9548.js';
import { startSc16is752 } from './sc16is752/driver.js';

/** A chip that is not here, such as a thermometer, is reached only through its bus. */
export const chipDrivers: readonly DriverRow[] = [
  [at24mac402, startEeprom],
  [at24, startEeprom],
  [ds1307, startDs1307],
  [ds1337, startDs1307],
  [pca9534, startPca9535],
  [pca9535, startPca9535],
  [pca9548, startPca9548],
  [norFlash, startNorFlash],
  [sc16is750, startSc16is752],
  [sc16is752, startSc16is752],
];
