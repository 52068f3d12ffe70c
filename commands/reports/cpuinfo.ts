import { processorReport } from '../../src/kernel/reports/processors.js';
import type { Command } from '../../src/shell/command.js';

export const cpuinfo: Command = {
  name: 'cpuinfo',
  topic: 'rtems',
  summary: 'show each processor and the scheduler that owns it',
  stock: true,
  raw: true,
  run: (shell) => shell.printLines(processorReport(shell.kernel)),
};
