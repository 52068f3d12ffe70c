import type { Command } from '../../src/shell/command.js';

export const simCommands: readonly Command[] = [];
