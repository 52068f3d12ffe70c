import { hex32 } from '../../base/format.js';
import { printable } from '../../base/text.js';
import type { Kernel } from '../kernel.js';
import type { Durations, Period } from '../managers/periods.js';
import { seconds } from './figures.js';

function row({ id, owner, statistics: { count, missedCount, cpu, wall } }: Period): string {
  const spread = ({ minimumNs, maximumNs, totalNs }: Durations): string =>
    [minimumNs, maximumNs, totalNs / count].map(seconds).join('/');
  const counts = `${String(count).padStart(5)} ${String(missedCount).padStart(6)}`;
  const times = count > 0 ? `${spread(cpu)} ${spread(wall)}` : '';
  return `${hex32(id)} ${printable(owner.name).padEnd(4)} ${counts} ${times}`;
}

/** The lines of `perioduse`, which an application prints too. */
export function periodReport({ periods }: Kernel): string[] {
  return [
    'Period information by period',
    '--- CPU times are in seconds ---',
    '--- Wall times are in seconds ---',
    '   ID     OWNER COUNT MISSED          CPU TIME                  WALL TIME',
    '                                    MIN/MAX/AVG                MIN/MAX/AVG',
    ...Array.from(periods.table, row),
  ];
}
