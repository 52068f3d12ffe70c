import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { boot, type TargetOptions } from 'virtems';
import { packagePath } from '../src/base/host-files.js';
import { type Figure, median } from './harness.js';
import { ENVIRONMENT, ratio, residentKb, start, stop, VIRTEMS } from './server.js';

const DAY_MS = 86_400_000;
const THERMOSTAT = packagePath('examples/thermostat/thermostat.c');
/** What compute.c needs of RTEMS, on the host. */
const HOST_SETUP = `#include <stdio.h>
#include <stdlib.h>
typedef void rtems_task;
typedef int rtems_task_argument;
static rtems_task Init(rtems_task_argument);
int main(void) { Init(0); }
`;

const speedProgram = (name: string): string => packagePath('test/conformance/c/speed', name);
const virtems = (...args: string[]): string[] => [process.execPath, packagePath('bin/virtems.js'), ...args];
const execute = ([program, ...args]: string[]): string =>
  execFileSync(program, args, { env: ENVIRONMENT, encoding: 'utf8' });

/** The median time of each, from its process's start to its end. They take turns, after a run that fills the caches. */
function wholeRunsMs(commands: string[][], runs: number): number[] {
  const times = commands.map((): number[] => []);
  for (let run = 0; run <= runs; run++) {
    commands.forEach((command, index) => {
      const beforeMs = performance.now();
      execute(command);
      if (run > 0) times[index].push(performance.now() - beforeMs);
    });
  }
  return times.map(median);
}

function againstTheHost(folder: string): Figure[] {
  const [compute, switches] = ['compute', 'switches'].map((name) => path.join(folder, 'speed', name));
  fs.mkdirSync(path.dirname(compute));
  fs.writeFileSync(path.join(folder, 'setup.h'), HOST_SETUP);
  fs.copyFileSync(speedProgram('compute.c'), `${compute}.c`);
  execute(['gcc', '-O2', `${compute}.c`, '-o', compute]);
  execute(['gcc', '-O2', '-pthread', packagePath('bench/support/host-switches.c'), '-o', switches]);
  const run = (name: string): string[] => virtems('run', '--app', speedProgram(name));
  if (execute(run('compute.c')) !== execute([compute]))
    throw new Error('compute.c has another result than on the host');
  const [dayMs] = wholeRunsMs([run('one-day.c')], 3);
  return [
    ratio('compute.c, against gcc -O2', wholeRunsMs([run('compute.c'), [compute]], 5), 'ms', 2.5),
    ratio(
      'switches.c, against two host threads on one core',
      wholeRunsMs([run('switches.c'), ['taskset', '-c', '0', switches]], 3),
      'ms',
      0.5,
    ),
    {
      name: 'one-day.c, against real time',
      value: DAY_MS / dayMs,
      atLeast: 50_000,
      detail: `${dayMs.toFixed(0)} ms`,
    },
  ];
}

async function freshTargetsMs(setups: TargetOptions[]): Promise<number[]> {
  const times = setups.map((): number[] => []);
  for (let run = 0; run < 300 * setups.length; run++) {
    const beforeMs = performance.now();
    const target = await boot(setups[run % setups.length]);
    await target.session();
    await target.close();
    times[run % setups.length].push(performance.now() - beforeMs);
  }
  return times.map(median);
}

async function residentMb(args: string[]): Promise<number> {
  const server = await start([...VIRTEMS, ...args]);
  await delay(2000);
  const kilobytes = residentKb(server);
  await stop(server);
  return kilobytes / 1024;
}

export default async function applications(): Promise<Figure[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
  try {
    const built = path.join(folder, 'thermostat.wasm');
    execute(virtems('build', '-o', built, THERMOSTAT));
    const hello = virtems('run', '--app', packagePath('bench/support/hello.c'));
    return [
      ...againstTheHost(folder),
      ratio(
        'a fresh target with a built application, against one with none',
        await freshTargetsMs([{ app: built }, {}]),
        'ms',
        10,
      ),
      ratio(
        'run --app hello.c, cached, against run -c pwd',
        wholeRunsMs([hello, virtems('run', '-c', 'pwd')], 21),
        'ms',
        1.3,
      ),
      ratio(
        'resident memory, serving thermostat.c against nothing',
        [await residentMb(['--app', THERMOSTAT]), await residentMb([])],
        'MB',
        1.5,
      ),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
