import fs from 'node:fs';
import os from 'node:os';
import type { Benchmark, Figure } from './harness.js';

function describe({ name, value, unit = 'x', atMost, atLeast, detail }: Figure): string {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const goal =
    atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  if (!met) process.exitCode = 1;
  const notes = [goal, detail].filter(Boolean).join('; ');
  return `  ${met ? 'ok  ' : 'MISS'}  ${name}: ${Number(value.toPrecision(3))} ${unit}${notes && ` (${notes})`}`;
}

const all = fs
  .readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts') && !['run.ts', 'harness.ts'].includes(file))
  .map((file) => file.replace(/\.ts$/, ''));

console.log(`Node ${process.version} on ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const benchmark: Benchmark = (await import(`./${name}.js`)).default;
  console.log(name);
  for (const figure of await benchmark()) console.log(describe(figure));
}
