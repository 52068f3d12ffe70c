// The lines of `cpuuse` and `cpuinfo`, which an application prints too.

import { hex32 } from '../../base/format.js';
import { printable } from '../../base/text.js';
import type { Kernel } from '../kernel.js';
import { percent, seconds } from './figures.js';

const RULE = '-'.repeat(79);

export function cpuUsageReport({ cpuUsage }: Kernel): string[] {
  const crossedRule = '------------+----------------------------------------+---------------+---------';
  const { elapsedNs, usedNs } = cpuUsage.sample();
  const rows = Array.from(usedNs, ([{ id, label }, timeNs]) => {
    const figures = `${seconds(timeNs).padStart(14)} |${percent(timeNs, elapsedNs)}`;
    return ` ${hex32(id)} | ${printable(label).slice(0, 37).padEnd(38)} |${figures}`;
  });
  return [
    RULE,
    '                              CPU USAGE BY THREAD',
    crossedRule,
    ' ID         | NAME                                   | SECONDS       | PERCENT',
    crossedRule,
    ...rows,
    crossedRule,
    ` TIME SINCE LAST CPU USAGE RESET IN SECONDS:${seconds(elapsedNs).padStart(34)}`,
    RULE,
  ];
}

export function processorReport({ configuration, processors }: Kernel): string[] {
  const crossedRule = '-------+--------+--------------+-----------------------------------------------';
  const rows = Array.from({ length: configuration.processors }, (_, index) => {
    const online = processors.online.some((processor) => processor.index === index);
    const owner = processors.ownerOf(index);
    const scheduler = `${hex32(owner?.id ?? 0)} | ${owner ? printable(owner.name.padEnd(4)) : ''}`;
    return ` ${String(index).padStart(5)} |      ${Number(online)} |   ${scheduler}`;
  });
  return [
    RULE,
    '                            PER PROCESSOR INFORMATION',
    crossedRule,
    ' INDEX | ONLINE | SCHEDULER ID | SCHEDULER NAME',
    crossedRule,
    ...rows,
  ];
}
