import type { Model } from '../../model.js';
import { nvic } from '../cortex-m/index.js';
import { mapRegisters } from '../../registers/register-block.js';
import { ClockGate } from './peripheral.js';
import { Pio } from './pio/pio.js';
import { Pmc } from './power/pmc.js';
import { attachQspi } from './qspi/controller.js';
import { RtcController } from './rtc/controller.js';
import { attachSpi } from './spi/controller.js';
import { systemModels } from './system/models.js';
import { TwiController } from './twihs/controller.js';
import { TWI, TWIHS } from './twihs/timing.js';
import { UartController } from './uart/controller.js';
import { Xdmac } from './xdmac/xdmac.js'; // on use

export const twihs: Model = {
  name: 'TWIHS controller',
  compatible: ['atmel,sam-i2c-twihs'],
  controller: 'i2c',
  attach: (unit) => unit.provide(new TwiController(unit, TWIHS)),
};

export const twi: Model = {
  name: 'TWI controller',
  compatible: ['atmel,sam-i2c-twi'],
  controller: 'i2c',
  attach: (unit) => unit.provide(new TwiController(unit, TWI)),
};

export const pio: Model = {
  name: 'PIO controller',
  compatible: ['atmel,sam-gpio'],
  controller: 'gpio',
  attach: (unit) => unit.provide(new Pio(unit)),
};

export const pmc: Model = {
  name: 'power management controller',
  compatible: ['atmel,sam-pmc'],
  attach: (unit) => unit.provide(new Pmc(unit)),
};

export const rtc: Model = {
  name: 'real-time clock',
  compatible: ['atmel,sam-rtc'],
  attach: (unit) => unit.provide(new RtcController(unit)),
};

export const qspi: Model = {
  name: 'QSPI controller',
  compatible: ['atmel,sam-qspi'],
  attach: attachQspi,
};

export const spi: Model = {
  name: 'SPI controller',
  compatible: ['atmel,sam-spi'],
  controller: 'spi',
  attach: attachSpi,
};

export const uart: Model = {
  name: 'UART',
  compatible: ['atmel,sam-uart'],
  attach: (unit) => unit.provide(new UartController(unit, 'UART')),
};

export const usart: Model = {
  name: 'USART',
  compatible: ['atmel,sam-usart'],
  attach: (unit) => unit.provide(new UartController(unit, 'USART')),
};

const xdmac: Model = {
  name: 'DMA controller',
  compatible: ['atmel,sam-xdmac'],
  attach(unit) {
    const gate = unit.provide(new ClockGate(undefined, false));
    mapRegisters(unit.board.memory, unit.node, {
      name: 'XDMAC',
      summary: 'DMA controller',
      unmodelled: '0xffc VERSION',
      build: (bank) => new Xdmac(bank, unit.board, gate),
    });
  },
};

export const gmac: Model = {
  name: 'Ethernet settings',
  compatible: ['atmel,sam-gmac'],
  attach: (unit) => unit.provide(new ClockGate()),
};

export const samv71Models: readonly Model[] = [
  twihs,
  twi,
  pio,
  pmc,
  rtc,
  qspi,
  spi,
  uart,
  usart,
  xdmac,
  gmac,
  nvic,
  ...systemModels,
];
