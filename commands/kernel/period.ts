import type { Period } from '../../src/kernel/managers/periods.js';
import { formatId } from '../../src/kernel/objects.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { identAction, ObjectKind } from './object-kind.js';
import { writeTable } from './table.js';

const periods = new ObjectKind<Period>('period', (kernel) => kernel.periods.table);

export const period: Command = {
  name: 'period',
  topic: 'kernel',
  summary: 'list, create and use rate-monotonic periods',
  details: "A period belongs to the task that creates it. 'perioduse' shows the statistics.",
  examples: ['task start T1 "period next P1 10; work 3" --loop --init "period create P1"'],
  run: (shell) =>
    writeTable(
      shell,
      'ID NAME OWNER STATE TICKS POSTPONED COUNT MISSED',
      shell.kernel.periods.table,
      (item) => [
        formatId(item.id),
        item.name,
        item.owner.deleted ? '-' : item.owner.name,
        item.state,
        item.lengthTicks,
        shell.kernel.periods.postponedJobs(item),
        item.statistics.count,
        item.statistics.missedCount,
      ],
    ),
  subcommands: [
    periods.creation({ summary: 'create a period that the calling task owns' }, (name, { kernel }) =>
      kernel.periods.create(name),
    ),
    periods.action(
      {
        name: 'next',
        summary: 'wait for the end of this period, and begin one of TICKS',
        usage: 'NAME TICKS',
        details:
          'The first call returns at once. So does one for each period that was missed, with RTEMS_TIMEOUT. ' +
          'With 0 it only tells whether the period is inactive (RTEMS_NOT_DEFINED) or has expired.',
      },
      (item, { kernel }, args) => kernel.periods.next(item, args.integer('TICKS', uint32)),
    ),
    periods.action({ name: 'cancel', summary: 'make a period inactive' }, (item, { kernel }) =>
      kernel.periods.cancel(item),
    ),
    periods.deletion('delete a period', (item, kernel) => kernel.periods.delete(item)),
    identAction(periods),
  ],
};
