import { execFileSync } from 'node:child_process';
import { boot } from 'virtems';
import { packagePath } from '../src/base/host-files.js';
import { type Figure, medianMs } from './harness.js';

const SECONDS = 20;
const BOOTS = 200;
/** The mended form, since the other fails after a handful of schedules. */
const EXPLORE = [
  packagePath('bin/virtems.js'),
  'explore',
  '-D',
  'FIXED',
  '--app',
  packagePath('test/conformance/c/races/lost-update.c'),
];

/** It includes the time that V8 and the threads take to warm up. */
function schedulesPerSecond(jobs: number): number {
  const report = execFileSync(process.execPath, [...EXPLORE, '--jobs', `${jobs}`, '--seconds', `${SECONDS}`]);
  return Number(/^No failure in (\d+)/.exec(String(report))?.[1]) / SECONDS;
}

async function bootMany(): Promise<void> {
  for (let count = 0; count < BOOTS; count++) {
    const target = await boot();
    await target.session();
    await target.close();
  }
}

export default async function explore(): Promise<Figure[]> {
  const [one, two] = [1, 2].map(schedulesPerSecond);
  const bootMs = (await medianMs(bootMany, 9)) / BOOTS;
  return [
    { name: 'schedules of lost-update.c on one core', value: one, unit: 'a second', atLeast: 1000 },
    {
      name: 'a schedule, against a fresh target with a session',
      value: 1000 / one / bootMs,
      atMost: 4,
      detail: `${(1000 / one).toFixed(2)} ms against ${bootMs.toFixed(2)} ms`,
    },
    {
      name: 'schedules with two jobs, against one',
      value: two / one,
      atLeast: 1.7,
      detail: `${Math.round(two)} against ${Math.round(one)} a second`,
    },
  ];
}
