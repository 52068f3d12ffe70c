import type { Command } from '../../src/shell/command.js';
import { blkstats, blksync } from './blocks.js';
import { debugrfs } from './debugrfs.js';
import { fdisk } from './fdisk.js';
import { mkdos } from './mkdos.js';
import { mkrfs } from './mkrfs.js';

export const storageCommands: readonly Command[] = [mkdos, mkrfs, debugrfs, fdisk, blksync, blkstats];
