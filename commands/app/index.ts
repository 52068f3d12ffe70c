import type { Command } from '../../src/shell/command.js';
import { breakCommand, watch } from './breakpoints.js';
import { continueCommand, go, pause } from './running.js';
import { print, symbol } from './variables.js';

const commands = [print, symbol, breakCommand, watch, pause, continueCommand, go];

/** Users may have aliases and scripts of these common names. */
export const appCommands: readonly Command[] = commands.map((command) => ({ ...command, givesWay: true }));
