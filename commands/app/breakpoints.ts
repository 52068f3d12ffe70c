import type { Kind } from '../../src/app/debug/stops/points.js';
import { UserError } from '../../src/base/errors.js';
import { plural } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { printable } from '../../src/base/text.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { useDebugger } from './running.js';
import { chosenTask, ofExpression, toolsOf } from './tools.js';

function list(shell: Shell): Job {
  const tools = toolsOf(shell);
  const lines = tools.points.all.map(
    (point) => `${tools.describePoint(point)}, ${plural(point.hits, 'hit')}`,
  );
  const stop = useDebugger(shell).current;
  if (lines.length === 0) lines.push('no breakpoints or watches');
  return shell.writeLines(stop ? [...lines, `the target is stopped by ${printable(stop.reason)}`] : lines);
}

function* add(shell: Shell, kind: Kind, text: string, thread?: Thread): Job {
  const tools = toolsOf(shell);
  useDebugger(shell);
  // C that has run this command has to be suspended before its code is replaced.
  yield;
  shell.println(tools.describePoint(tools.points.add(kind, text, thread ?? tools.focus)));
}

const subcommands: readonly Action[] = [
  { name: 'list', summary: 'list the breakpoints and watches, with their numbers', run: list },
  {
    name: 'delete',
    summary: 'delete the breakpoints and watches with these numbers, or all',
    usage: 'NUMBER...',
    complete: {
      NUMBER: (shell) => ['all', ...toolsOf(shell).points.all.map(({ number }) => String(number))],
    },
    *run(shell, args) {
      const { points } = toolsOf(shell);
      yield;
      const chosen = args.list('NUMBER').flatMap((word) => {
        const found = points.all.filter(({ number, text }) => ['all', String(number), text].includes(word));
        if (found.length === 0 && word !== 'all')
          throw new UserError(`there is no breakpoint or watch '${word}'`);
        return found;
      });
      points.delete(chosen);
    },
  },
];

export const breakCommand: Command = {
  name: 'break',
  topic: 'monitor',
  summary: 'stop the whole target when the application reaches a line or a function',
  usage: '[PLACE]',
  details:
    "PLACE is FILE:LINE, a function, or a directive. Time stops too, and sessions stay alive; 'continue' goes " +
    "on. Breakpoints outlast 'reset'. Without a place it lists them.",
  examples: ['break thermostat.c:42', 'break read_sensor', 'break rtems_semaphore_release', 'break delete 1'],
  complete: { PLACE: (shell) => toolsOf(shell).placeNames() },
  subcommands,
  run: (shell, args) => (args.has('PLACE') ? add(shell, 'break', args.text('PLACE')) : list(shell)),
};

export const watch: Command = {
  name: 'watch',
  topic: 'monitor',
  summary: 'stop the whole target when a variable changes, and say who changed it',
  ...ofExpression,
  details:
    "The expression is as for 'print', and its address is worked out once. C runs slower while there is a watch.",
  examples: ['watch heater_on', 'watch queue.head', 'watch delete all'],
  subcommands,
  run: (shell, args) =>
    args.has('EXPRESSION')
      ? add(shell, 'watch', args.list('EXPRESSION').join(' '), chosenTask(shell, args))
      : list(shell),
};
