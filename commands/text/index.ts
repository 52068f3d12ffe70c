import type { Command } from '../../src/shell/command.js';

export const textCommands: readonly Command[] = [];
