import { makeConsoleInput } from '../../src/drivers/console-input.js';
import type { Action } from '../../src/shell/command.js';
import { readText, TEXT_OPTIONS } from '../samv71/serial-operands.js';

export const typeAtConsole: Action = {
  name: 'type',
  summary: "type at the console, for the application's tasks to read",
  usage: 'TEXT...',
  options: TEXT_OPTIONS,
  examples: ['sim type yes'],
  run: (shell, args) => shell.target.part(makeConsoleInput).type(readText(args)),
};
