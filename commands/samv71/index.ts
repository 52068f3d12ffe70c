import type { Command } from '../../src/shell/command.js';
import { flashdev } from './flashdev.js';
import { ifconfig } from './ifconfig.js';
import { pio } from './pio.js';
import { power } from './power.js';
import { rtc } from './rtc.js';
import { serial } from './serial.js';
import { twi } from './twi.js';

export const samv71Commands: readonly Command[] = [flashdev, ifconfig, pio, power, rtc, serial, twi];
