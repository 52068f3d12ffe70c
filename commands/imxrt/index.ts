import type { Command } from '../../src/shell/command.js';

export const imxrtCommands: readonly Command[] = [];
