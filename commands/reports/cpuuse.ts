import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Command } from '../../src/shell/command.js';
import { percent, seconds } from './figures.js';
import { cpuCounters, cpuUsageOf, resettableReport } from './resettable.js';

const RULE = '-'.repeat(79);
const CROSSED_RULE = '------------+----------------------------------------+---------------+---------';

export const cpuuse: Command = resettableReport(
  {
    name: 'cpuuse',
    summary: 'show the processor time that each task has had',
    details: 'Only work takes processor time. 100 percent is one processor.',
  },
  cpuCounters,
  (shell) => {
    const { elapsedNs, usedNs } = cpuUsageOf(shell).sample();
    const rows = Array.from(usedNs, ([{ id, label }, timeNs]) => {
      const figures = `${seconds(timeNs).padStart(14)} |${percent(timeNs, elapsedNs)}`;
      return ` ${hex32(id)} | ${printable(label).slice(0, 37).padEnd(38)} |${figures}`;
    });
    return shell.writeLines([
      RULE,
      '                              CPU USAGE BY THREAD',
      CROSSED_RULE,
      ' ID         | NAME                                   | SECONDS       | PERCENT',
      CROSSED_RULE,
      ...rows,
      CROSSED_RULE,
      ` TIME SINCE LAST CPU USAGE RESET IN SECONDS:${seconds(elapsedNs).padStart(34)}`,
      RULE,
    ]);
  },
);
