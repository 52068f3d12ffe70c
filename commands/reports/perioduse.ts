import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { type Durations, type Period, PeriodStatistics } from '../../src/kernel/managers/periods.js';
import type { Command } from '../../src/shell/command.js';
import { seconds } from './figures.js';
import { resettableReport } from './resettable.js';

function row({ id, owner, statistics: { count, missedCount, cpu, wall } }: Period): string {
  const spread = ({ minimumNs, maximumNs, totalNs }: Durations): string =>
    [minimumNs, maximumNs, totalNs / count].map(seconds).join('/');
  const counts = `${String(count).padStart(5)} ${String(missedCount).padStart(6)}`;
  const times = count > 0 ? `${spread(cpu)} ${spread(wall)}` : '';
  return `${hex32(id)} ${printable(owner.name).padEnd(4)} ${counts} ${times}`;
}

export const perioduse: Command = resettableReport(
  { name: 'perioduse', summary: 'show how each rate-monotonic period has been kept' },
  {
    title: 'Period Usage',
    reset({ kernel }) {
      for (const period of kernel.periods.table) period.statistics = new PeriodStatistics();
    },
  },
  (shell) =>
    shell.writeLines([
      'Period information by period',
      '--- CPU times are in seconds ---',
      '--- Wall times are in seconds ---',
      '   ID     OWNER COUNT MISSED          CPU TIME                  WALL TIME',
      '                                    MIN/MAX/AVG                MIN/MAX/AVG',
      ...Array.from(shell.kernel.periods.table, row),
    ]),
);
