import type { Command } from '../../src/shell/command.js';
import { fb } from './fb.js';

export const videoCommands: readonly Command[] = [fb];
