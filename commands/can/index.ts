import type { Command } from '../../src/shell/command.js';

export const canCommands: readonly Command[] = [];
