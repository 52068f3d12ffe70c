import { UserError } from '../../src/base/errors.js';
import type { Command } from '../../src/shell/command.js';

export const local: Command = {
  name: 'local',
  topic: 'misc',
  summary: "keep a script's object names apart from everyone else's",
  details:
    'For the rest of the script, and in the tasks that it starts, a name means only a task, semaphore or other kernel object that they have created since. An id still finds any object.',
  examples: ['local'],
  givesWay: true,
  run(shell) {
    if (shell.terminal && !shell.inScript) throw new UserError('only a script can have names of its own');
    shell.ownObjects = new WeakSet();
  },
};
