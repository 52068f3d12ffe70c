import { VerbatimError } from '../../src/base/errors.js';
import { printable } from '../../src/base/text.js';
import type { Command } from '../../src/shell/command.js';
import { describeAction } from '../../src/shell/help.js';
import type { Shell } from '../../src/shell/shell.js';

const facts = new Map<string, (shell: Shell) => string>([
  ['ver', ({ kernel }) => `RTEMS: 7.0.0 (not-released) SMP:${kernel.configuration.processors} cores`],
  ['cpu', () => 'CPU: not modelled (virtems runs no machine code)'],
  ['bsp', ({ board }) => `BSP: ${printable(board.tree.root.string('model') ?? 'unnamed board')}`],
  ['tools', () => 'Tools: not modelled (virtems runs no compiled code)'],
  ['opts', () => 'Options: SMP'],
]);

export const rtems: Command = {
  name: 'rtems',
  topic: 'rtems',
  summary: 'show the RTEMS version that is modelled, the board and the build options',
  usage: '[ver|cpu|bsp|tools|opts|all|help]',
  stock: true,
  raw: true,
  run(shell, { words }) {
    const subject = words.join(' ') || 'ver';
    if (subject === 'help') return shell.printLines(describeAction('rtems', rtems, shell.columns));
    const chosen = [...facts].filter(([name]) => subject === name || subject === 'all');
    if (chosen.length === 0) throw new VerbatimError('error: invalid command; try `help`');
    shell.printLines(chosen.map(([, describe]) => describe(shell)));
  },
};
