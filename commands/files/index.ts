import type { Command } from '../../src/shell/command.js';

export const fileCommands: readonly Command[] = [];
