import { lpi2c, pdm } from '../../hardware/controllers/imxrt/index.js';
import type { DriverRow } from '../driver.js';
import { startI2cBus } from '../i2c/driver.js';
import { Lpi2cDriver } from './lpi2c/driver.js';
import { PdmDriver } from './pdm/driver.js';

export const imxrtDrivers: readonly DriverRow[] = [
  [lpi2c, (component) => component.provide(new Lpi2cDriver(startI2cBus(component)))],
  [pdm, (component) => component.provide(new PdmDriver(component))],
];
