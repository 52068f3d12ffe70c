import { execFileSync } from 'node:child_process';
import { packagePath } from '../src/base/host-files.js';
import { type Figure, median } from './harness.js';
import { ENVIRONMENT, ratio } from './server.js';

const RUN = [
  packagePath('bin/virtems.js'),
  'run',
  '--app',
  packagePath('test/conformance/c/speed/compute.c'),
];
const RUNS = 5;

function timeMs(flags: string[]): number {
  const beforeMs = performance.now();
  execFileSync(process.execPath, [...RUN, ...flags], { env: ENVIRONMENT });
  return performance.now() - beforeMs;
}

export default async function sanitize(): Promise<Figure[]> {
  // They take turns, and the first turn fills the caches.
  const turns = Array.from({ length: RUNS + 1 }, () => [timeMs(['--sanitize']), timeMs([])]).slice(1);
  const medians = [0, 1].map((index) => median(turns.map((turn) => turn[index])));
  return [ratio('compute.c with --sanitize, against without', medians, 'ms', 3)];
}
