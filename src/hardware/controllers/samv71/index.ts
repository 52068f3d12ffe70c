import { attachI2cBus } from '../../buses/i2c/bus.js';
import type { Driver } from '../../driver.js';
import { Ethernet } from './ethernet.js';
import { Pio } from './pio/pio.js';
import { Pmc } from './power/pmc.js';
import { attachQspi } from './qspi/driver.js';
import { RtcDriver } from './rtc/driver.js';
import { TwiDriver } from './twihs/driver.js';
import { TWI, TWIHS } from './twihs/timing.js';

export const samv71Drivers: readonly Driver[] = [
  {
    name: 'TWIHS controller',
    compatible: ['atmel,sam-i2c-twihs'],
    controller: 'i2c',
    attach: (component) => component.provide(new TwiDriver(attachI2cBus(component), TWIHS)),
  },
  {
    name: 'TWI controller',
    compatible: ['atmel,sam-i2c-twi'],
    controller: 'i2c',
    attach: (component) => component.provide(new TwiDriver(attachI2cBus(component), TWI)),
  },
  {
    name: 'PIO controller',
    compatible: ['atmel,sam-gpio'],
    controller: 'gpio',
    attach: (component) => component.provide(new Pio(component)),
  },
  {
    name: 'power management controller',
    compatible: ['atmel,sam-pmc'],
    attach: (component) => component.provide(new Pmc(component)),
  },
  {
    name: 'real-time clock',
    compatible: ['atmel,sam-rtc'],
    attach: (component) => component.provide(new RtcDriver(component)),
  },
  { name: 'QSPI controller', compatible: ['atmel,sam-qspi'], attach: attachQspi },
  {
    name: 'Ethernet settings',
    compatible: ['atmel,sam-gmac'],
    attach: (component) => component.provide(new Ethernet(component)),
  },
];
