import type { Command } from '../../src/shell/command.js';
import { irq } from './irq.js';
import { list, listPins } from './list.js';
import { group, multi } from './many.js';
import { pinActions } from './pin.js';
import { tableActions } from './table.js';

export const gpioCommands: readonly Command[] = [
  {
    name: 'gpio',
    topic: 'hardware',
    summary: "use pins through RTEMS's GPIO API",
    details:
      'PIN is a name such as PA23, a label from the device tree such as LED0, or a number. ' +
      "A failure prints RTEMS's status, and exits with its number. Alone, gpio lists the pins.",
    subcommands: [list, ...pinActions, irq, multi, group, ...tableActions],
    run: (shell) => listPins(shell),
  },
];
