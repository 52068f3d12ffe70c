import type { Command } from '../../src/shell/command.js';
import { i2c } from './i2c.js';
import { i2cdetect, i2cget, i2cset } from './stock.js';

export const i2cCommands: readonly Command[] = [i2c, i2cdetect, i2cget, i2cset];
