import type { Model } from '../../model.js';
import { EdmaController } from './edma/controller.js';
import { Lpi2cController } from './lpi2c/controller.js';
import { PdmController } from './pdm/controller.js';

export const lpi2c: Model = {
  name: 'LPI2C master',
  compatible: ['nxp,imxrt-lpi2c', 'fsl,imx7ulp-lpi2c'],
  controller: 'i2c',
  attach: (unit) => unit.provide(new Lpi2cController(unit)),
};

export const edma: Model = {
  name: 'eDMA controller',
  compatible: ['fsl,imxrt-edma'],
  attach: (unit) => unit.provide(new EdmaController(unit)),
};

export const pdm: Model = {
  name: 'PDM microphone interface',
  compatible: ['nxp,imxrt-pdm'],
  attach: (unit) => unit.provide(new PdmController(unit)),
};

export const imxrtModels: readonly Model[] = [lpi2c, edma, pdm];
