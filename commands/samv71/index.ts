import type { Command } from '../../src/shell/command.js';

export const samv71Commands: readonly Command[] = [];
