import type { Command } from '../../src/shell/command.js';

export const clear: Command = {
  name: 'clear',
  topic: 'misc',
  summary: 'clear the screen, as Ctrl-L does',
  run(shell) {
    if (shell.toTerminal) shell.print('\x1b[H\x1b[2J');
  },
};
