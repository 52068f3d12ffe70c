import { gmac, qspi, rtc, spi, twi, twihs, uart, usart } from '../../hardware/controllers/samv71/index.js';
import type { DriverRow } from '../driver.js';
import { startSpiBus } from '../spi/bus.js';
import { startEthernet } from './ethernet.js';
import { startQspi } from './qspi.js';
import { startRtc } from './rtc.js';
import { startTwi } from './twi.js';
import { startUart } from './uart.js';

export const samv71Drivers: readonly DriverRow[] = [
  [twihs, startTwi],
  [twi, startTwi],
  [rtc, startRtc],
  [qspi, startQspi],
  [spi, startSpiBus],
  [uart, startUart],
  [usart, startUart],
  [gmac, startEthernet],
];
