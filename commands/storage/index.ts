import type { Command } from '../../src/shell/command.js';

export const storageCommands: readonly Command[] = [];
