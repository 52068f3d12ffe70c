import type { Command } from '../../src/shell/command.js';

export const videoCommands: readonly Command[] = [];
