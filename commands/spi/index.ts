import type { Command } from '../../src/shell/command.js';
import { spi } from './spi.js';

export const spiCommands: readonly Command[] = [spi];
