import { attachI2cBus } from '../../buses/i2c/bus.js';
import type { Driver } from '../../driver.js';
import { EdmaController } from './edma/controller.js';
import { Lpi2cDriver } from './lpi2c/driver.js';
import { PdmDriver } from './pdm/driver.js';

export const imxrtDrivers: readonly Driver[] = [
  {
    name: 'LPI2C master',
    compatible: ['nxp,imxrt-lpi2c', 'fsl,imx7ulp-lpi2c'],
    controller: 'i2c',
    attach: (component) => component.provide(new Lpi2cDriver(attachI2cBus(component))),
  },
  {
    name: 'eDMA controller',
    compatible: ['fsl,imxrt-edma'],
    attach: (component) => component.provide(new EdmaController(component)),
  },
  {
    name: 'PDM microphone interface',
    compatible: ['nxp,imxrt-pdm'],
    attach: (component) => component.provide(new PdmDriver(component)),
  },
];
