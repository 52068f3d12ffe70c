import type { Command } from '../../src/shell/command.js';
import { CLEAR_SCREEN } from '../../src/shell/editor/line-editor.js';

export const clear: Command = {
  name: 'clear',
  topic: 'misc',
  summary: 'clear the screen, as Ctrl-L does',
  run(shell) {
    if (shell.toTerminal) shell.print(CLEAR_SCREEN);
  },
};
