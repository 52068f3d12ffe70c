import type { Job } from '../../src/base/job.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { EVERYONE } from '../stock.js';

export const logoff: Command = {
  name: 'logoff',
  topic: 'misc',
  summary: 'end this session',
  examples: ['logoff'],
  stock: true,
  raw: true,
  run(shell) {
    shell.print('logoff from the system...');
    shell.exiting = true;
  },
};

export const exit: Command = {
  name: 'exit',
  aliases: ['bye'],
  topic: 'misc',
  summary: "end this session or script, with STATUS or else the last command's",
  usage: '[STATUS]',
  examples: ['exit', 'exit 1'],
  stock: true,
  mode: EVERYONE,
  run(shell, args) {
    // In RTEMS only the bare word is special. With more, it is another name for logoff.
    if (shell.strict && args.has('STATUS')) return logoff.run?.(shell, args);
    const status = args.integer('STATUS', { max: 255, fallback: shell.status });
    shell.println('Shell exiting');
    shell.exiting = true;
    return status;
  },
};

/** Does not return: the caller goes with the target. */
function* powerCycle(shell: Shell, what: 'reset' | 'close'): Job {
  yield* shell.stdout.drain();
  shell.service.machine.requestSoon(what);
  yield* shell.kernel.signal('the power to go', { external: true }).wait();
}

export const shutdown: Command = {
  name: 'shutdown',
  topic: 'rtems',
  summary: 'stop the target, and virtems with it',
  examples: ['shutdown'],
  stock: true,
  raw: true,
  run(shell) {
    shell.println('System shutting down at user request');
    return powerCycle(shell, 'close');
  },
};

export const reset: Command = {
  name: 'reset',
  topic: 'monitor',
  summary: 'boot the target again, which ends every session',
  details: 'Disks, EEPROMs and flash keep their contents. With --state, so does the root file system.',
  examples: ['reset'],
  stock: true,
  raw: true,
  run: (shell) => powerCycle(shell, 'reset'),
};
