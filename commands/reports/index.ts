import type { Command } from '../../src/shell/command.js';

export const reportCommands: readonly Command[] = [];
