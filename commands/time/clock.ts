import { plural } from '../../src/base/format.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import type { Command } from '../../src/shell/command.js';
import { parseClockMode } from '../../src/target/pacer.js';

export const clock: Command = {
  name: 'clock',
  topic: 'kernel',
  summary: 'show the time since boot, or choose how time passes',
  usage: '[real|manual|fast|RATIO]',
  details: [
    '  real    follows the wall clock',
    '  RATIO   follows it that many times faster, or slower below 1',
    "  manual  stands still but for 'clock tick'",
    '  fast    jumps ahead while a command waits for time',
  ].join('\n'),
  examples: ['clock manual', 'clock tick 10', 'clock 0.1'],
  subcommands: [
    {
      name: 'tick',
      summary: 'move time on by N ticks, or one, and let the tasks run',
      usage: '[N]',
      run: ({ service }, args) =>
        service.machine.pacer.tick(args.integer('N', { max: 0xffffffff, fallback: 1 })),
    },
  ],
  run(shell, { operands: [mode] }) {
    const { pacer } = shell.service.machine;
    if (mode !== undefined) return void (pacer.mode = parseClockMode(mode));
    const { ticks, clock } = shell.kernel;
    const pace = typeof pacer.mode === 'number' ? `${pacer.mode} times real` : pacer.mode;
    shell.println(
      `${pace}, ${plural(ticks, 'tick')}, ${(clock.nowNs / NS_PER_SECOND).toFixed(6)} s since boot`,
    );
  },
};
