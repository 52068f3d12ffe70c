import type { Command } from '../../src/shell/command.js';
import { breakCommand, watch } from './breakpoints.js';
import { continueCommand, pause } from './running.js';
import { print, symbol } from './variables.js';

export const appCommands: readonly Command[] = [
  print,
  symbol,
  breakCommand,
  watch,
  pause,
  continueCommand,
];
