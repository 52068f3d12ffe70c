import type { Command } from '../../src/shell/command.js';
import { ldump, mdump, wdump } from './dump.js';
import { medit, mfill, mmove } from './edit.js';
import { memmap } from './memmap.js';
import { reg } from './reg.js';

export const memoryCommands: readonly Command[] = [mdump, wdump, ldump, medit, mfill, mmove, memmap, reg];
