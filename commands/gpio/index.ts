import type { Command } from '../../src/shell/command.js';

export const gpioCommands: readonly Command[] = [];
