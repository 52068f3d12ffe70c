import type { Command } from '../../src/shell/command.js';
import { blkstats, blksync } from './blocks.js';
import { mkdos } from './mkdos.js';
import { mkrfs } from './mkrfs.js';

export const storageCommands: readonly Command[] = [mkdos, mkrfs, blksync, blkstats];
