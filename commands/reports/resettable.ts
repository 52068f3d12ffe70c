import type { Job } from '../../src/base/job.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { stockFailure } from '../stock.js';

/** Figures that `-r` starts afresh. */
export interface Counters {
  /** Completes "Resetting … information". */
  readonly title: string;
  reset(shell: Shell): void;
}

export const cpuCounters: Counters = { title: 'CPU Usage', reset: (shell) => shell.kernel.cpuUsage.reset() };

/** The form that `cpuuse`, `perioduse` and `top` share: the report, or `-r` alone. */
export function resettableReport(
  declaration: Pick<Command, 'name' | 'summary' | 'details'>,
  counters: Counters,
  report: (shell: Shell) => Job,
): Command {
  return {
    ...declaration,
    topic: 'rtems',
    stock: true,
    raw: true,
    options: { '-r': 'start counting afresh' },
    *run(shell, { words, calledAs }) {
      if (words.length === 0) return yield* report(shell);
      if (words.join(' ') !== '-r') throw stockFailure(`${calledAs}: [-r]`);
      shell.println(`Resetting ${counters.title} information`);
      counters.reset(shell);
    },
  };
}
