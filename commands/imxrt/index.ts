import type { Command } from '../../src/shell/command.js';
import { lpi2c } from './lpi2c.js';
import { pdm } from './pdm.js';

export const imxrtCommands: readonly Command[] = [lpi2c, pdm];
