import { plural } from '../base/format.js';
import { NS_PER_US } from '../clock/clock.js';
import type { Target } from '../target/target.js';

/** What CONFIGURE_VERBOSE_SYSTEM_INITIALIZATION prints: each step of the boot, with what it set up. */
export function startUpReport({ configuration, kernel, board }: Target): string {
  const steps = [
    `PER_CPU_DATA: ${plural(configuration.processors, 'processor')}`,
    ...configuration.schedulers.map(({ name, algorithm }) => `SCHEDULER: ${name.trim()} is ${algorithm}`),
    `CLOCK: ${kernel.tickNs / NS_PER_US} microseconds per tick`,
    'ROOT_FILESYSTEM: IMFS',
    ...board.components.map(({ name, problem }) => `DEVICE_DRIVERS: ${name}${problem ? `: ${problem}` : ''}`),
    'done',
  ];
  return steps.map((step) => `sysinit: ${step}\n`).join('');
}
