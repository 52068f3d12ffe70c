import { limits } from '../../src/base/limits.js';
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
    if (shell.commands.addAlias(command, name, shell.strict)) return;
    const { commands } = shell;
    const mistake = !commands.find(command)
      ? `there is no command '${command}'; the command comes first, and then its new name`
      : commands.find(name) && `'${name}' is a command already`;
    // A board has no such limit, so this cause is part of the message.
    const limit = mistake ? '' : `: the limit is ${limits.aliases} aliases`;
    // RTEMS reports success even so.
    const status = Number(!shell.strict);
    throw stockFailure(`unable to make an alias(${command},${name})${limit}`, status).withHint(mistake);
  },
};
