import type { Command } from '../../src/shell/command.js';
import { board } from './board.js';

export const boardCommands: readonly Command[] = [board];
