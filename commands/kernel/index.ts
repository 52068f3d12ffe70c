import type { Command } from '../../src/shell/command.js';

export const kernelCommands: readonly Command[] = [];
