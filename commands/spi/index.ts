import type { Command } from '../../src/shell/command.js';

export const spiCommands: readonly Command[] = [];
