import { cpuUsageReport } from '../../src/kernel/reports/processors.js';
import type { Command } from '../../src/shell/command.js';
import { cpuCounters, resettableReport } from './resettable.js';

export const cpuuse: Command = resettableReport(
  {
    name: 'cpuuse',
    summary: 'show the processor time that each task has had',
    details: "Only an application's code and 'work' take processor time. 100 percent is one processor.",
  },
  cpuCounters,
  (shell) => shell.writeLines(cpuUsageReport(shell.kernel)),
);
