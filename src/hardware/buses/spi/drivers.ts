import type { Driver } from '../../driver.js';
import { attachSpiBus } from './bus.js';

export const spiDrivers: readonly Driver[] = [
  {
    name: 'SPI controller',
    compatible: ['virtems,spi'],
    controller: 'spi',
    fallback: true,
    attach: attachSpiBus,
  },
];
