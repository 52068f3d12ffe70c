import type { Command } from '../../src/shell/command.js';

export const memoryCommands: readonly Command[] = [];
