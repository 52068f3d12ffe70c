import { periodReport } from '../../src/kernel/reports/periods.js';
import type { Command } from '../../src/shell/command.js';
import { resettableReport } from './resettable.js';

export const perioduse: Command = resettableReport(
  { name: 'perioduse', summary: 'show how each rate-monotonic period has been kept' },
  { title: 'Period Usage', reset: ({ kernel }) => kernel.periods.resetAllStatistics() },
  (shell) => shell.writeLines(periodReport(shell.kernel)),
);
