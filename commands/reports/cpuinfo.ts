import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Command } from '../../src/shell/command.js';

const CROSSED_RULE = '-------+--------+--------------+-----------------------------------------------';

export const cpuinfo: Command = {
  name: 'cpuinfo',
  topic: 'rtems',
  summary: 'show each processor and the scheduler that owns it',
  stock: true,
  raw: true,
  run(shell) {
    const { configuration, processors } = shell.kernel;
    shell.printLines([
      '-'.repeat(79),
      '                            PER PROCESSOR INFORMATION',
      CROSSED_RULE,
      ' INDEX | ONLINE | SCHEDULER ID | SCHEDULER NAME',
      CROSSED_RULE,
    ]);
    for (let index = 0; index < configuration.processors; index++) {
      const owner = processors.online.find((processor) => processor.index === index)?.instance;
      const scheduler = `${hex32(owner?.id ?? 0)} | ${owner ? printable(owner.name.padEnd(4)) : ''}`;
      shell.println(` ${String(index).padStart(5)} |      ${owner ? 1 : 0} |   ${scheduler}`);
    }
  },
};
