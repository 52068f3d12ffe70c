import type { Command } from '../../src/shell/command.js';
import { commandNames } from '../../src/shell/editor/completion.js';
import { EVERYONE, stockFailure } from '../stock.js';

export const alias: Command = {
  name: 'alias',
  topic: 'misc',
  summary: 'give a command a second name, for every session',
  usage: 'COMMAND NAME',
  examples: ['alias ls list'],
  complete: { COMMAND: commandNames },
  stock: true,
  raw: true,
  mode: EVERYONE,
  run(shell, { words: [command, name] }) {
    if (name === undefined) throw stockFailure('too few arguments', 1);
    if (shell.commands.addAlias(command, name)) return;
    // RTEMS reports success even so.
    throw stockFailure(`unable to make an alias(${command},${name})`, Number(!shell.strict));
  },
};
