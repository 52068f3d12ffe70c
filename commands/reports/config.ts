import { hex } from '../../src/base/format.js';
import type { ObjectClassName } from '../../src/config/configuration.js';
import type { Command } from '../../src/shell/command.js';

type Labels = Readonly<Record<string, ObjectClassName>>;

const firstLine: Labels = {
  tasks: 'tasks',
  timers: 'timers',
  sems: 'semaphores',
  "que's": 'messageQueues',
  "ext's": 'userExtensions',
};
const secondLine: Labels = {
  partitions: 'partitions',
  regions: 'regions',
  ports: 'ports',
  periods: 'periods',
};

export const config: Command = {
  name: 'config',
  topic: 'monitor',
  summary: 'show the configuration that the target booted with',
  details: 'A + marks an unlimited table, which grows by that many objects at a time.',
  stock: true,
  raw: true,
  run(shell) {
    const { configuration, workspace } = shell.kernel;
    const { microsecondsPerTick, ticksPerTimeslice, maximums } = configuration;
    const list = (labels: Labels): string =>
      Object.entries(labels)
        .map(([label, name]) => `${label}: ${maximums[name].count}${maximums[name].unlimited ? '+' : ' '};`)
        .join('  ');
    const ticksPerSecond = Math.floor(1_000_000 / microsecondsPerTick);
    shell.printLines([
      'INITIAL (startup) Configuration Info',
      '-'.repeat(78),
      `WORKSPACE      start: 0x${hex(workspace.start)};  size: 0x${hex(workspace.bytes)} (${workspace.bytes})`,
      `TIME           usec/tick: ${microsecondsPerTick};  tick/timeslice: ${ticksPerTimeslice};  tick/sec: ${ticksPerSecond}`,
      `MAXIMUMS       ${list(firstLine)}`,
      `               ${list(secondLine)}`,
    ]);
  },
};
