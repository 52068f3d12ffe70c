import type { Model } from '../../model.js';
import { AnadigController, CcmController } from './clocks/controllers.js';
import { EdmaController } from './edma/controller.js';
import { Lpi2cController } from './lpi2c/controller.js';
import { PdmController } from './pdm/controller.js';
import { GpioController } from './pins/gpio.js';
import { attachIomuxc } from './pins/iomuxc.js';
import { otherControllers } from './unmodelled.js';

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

const ccm: Model = {
  name: 'clock controller',
  compatible: ['nxp,imxrt1166-ccm'],
  attach(unit) {
    unit.provide(new CcmController(unit));
    unit.board.memory.addUnmodelled(otherControllers);
  },
};

const anadig: Model = {
  name: 'oscillators and PLLs',
  compatible: ['nxp,imxrt1166-anadig'],
  attach: (unit) => unit.provide(new AnadigController(unit)),
};

const iomuxc: Model = { name: 'pad multiplexer', compatible: ['nxp,imxrt1166-iomuxc'], attach: attachIomuxc };

const gpio: Model = {
  name: 'GPIO controller',
  compatible: ['fsl,imxrt-gpio'],
  controller: 'gpio',
  attach: (unit) => unit.provide(new GpioController(unit)),
};

export const imxrtModels: readonly Model[] = [lpi2c, edma, pdm, ccm, anadig, iomuxc, gpio];
