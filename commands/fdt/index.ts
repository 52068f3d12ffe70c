import type { Command } from '../../src/shell/command.js';

export const fdtCommands: readonly Command[] = [];
