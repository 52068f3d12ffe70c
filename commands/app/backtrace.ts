import type { Action } from '../../src/shell/command.js';
import { tasks } from '../kernel/object-kind.js';
import { taskNamed, toolsOf } from './tools.js';

/** A subcommand of `task`. */
export const backtrace: Action = {
  name: 'bt',
  summary: "show where a task is in the application's code, and how it got there",
  usage: '[NAME...]',
  options: {
    '-l, --locals': "show each function's variables",
    '-a, --all': 'show every frame of the libraries',
  },
  details:
    'Without a name it shows what a breakpoint or a fault has stopped, or else every task that runs C.',
  complete: { NAME: tasks.complete },
  *run(shell, args) {
    const tools = toolsOf(shell);
    const { focus, app } = tools;
    const named = args.list('NAME').map((name) => taskNamed(shell, name));
    const options = { showsAll: args.has('--all'), showsLocals: args.has('--locals') };
    for (const thread of named.length > 0 ? named : focus ? [focus] : app.tasks()) {
      yield* shell.writeLines(tools.backtrace(thread, options));
      yield;
    }
  },
};
