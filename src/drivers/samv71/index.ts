import { gmac, qspi, rtc, twi, twihs } from '../../hardware/controllers/samv71/index.js';
import type { DriverRow } from '../driver.js';
import { startEthernet } from './ethernet.js';
import { startQspi } from './qspi.js';
import { startRtc } from './rtc.js';
import { startTwi } from './twi.js';

export const samv71Drivers: readonly DriverRow[] = [
  [twihs, startTwi],
  [twi, startTwi],
  [rtc, startRtc],
  [qspi, startQspi],
  [gmac, startEthernet],
];
