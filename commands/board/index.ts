import type { Command } from '../../src/shell/command.js';

export const boardCommands: readonly Command[] = [];
