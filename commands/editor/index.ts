import { UserError } from '../../src/base/errors.js';
import type { Command } from '../../src/shell/command.js';

export const edit: Command = {
  name: 'edit',
  topic: 'files',
  summary: 'edit text files on the whole screen',
  usage: '[FILE...]',
  details:
    'Ctrl-S or F9 saves, Ctrl-Q or F10 leaves, and F1 lists all the keys. With no FILE it starts empty, or with what is piped in.',
  examples: ['edit /etc/motd'],
  stock: true,
  givesWay: true,
  raw: true,
  *run(shell, { words }) {
    const { terminal } = shell;
    if (!terminal) throw new UserError('needs a terminal');
    // From the start, because what is typed while the code loads is already meant for the editor.
    terminal.fullScreen = true;
    try {
      const { runEditor } = yield* shell.kernel.awaitHost(import('./run.js'));
      yield* runEditor(shell, terminal, words);
    } finally {
      terminal.fullScreen = false;
    }
  },
};
