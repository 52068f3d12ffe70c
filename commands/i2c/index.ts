import type { Command } from '../../src/shell/command.js';

export const i2cCommands: readonly Command[] = [];
