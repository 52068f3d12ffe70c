import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { boot } from 'virtems';
import { type Benchmark, type Figure, growth, liveBytes } from './harness.js';

const FRAMES = 1_000_000;
const AT_1_MBIT = ['can0', 'can1']
  .map((dev) => `can stop ${dev}; can bitrate ${dev} 1000000; can start ${dev}`)
  .join('; ');

type Run = (line: string) => Promise<string>;

async function onTarget<Result>(folder: string, work: (run: Run) => Promise<Result>): Promise<Result> {
  const target = await boot({ mount: `${folder}:/host` });
  try {
    const shell = await target.session();
    const run: Run = async (line) => {
      const { output, status } = await shell.run(line, { timeoutMs: 300_000 });
      if (status !== 0) throw new Error(`${line}: ${output}`);
      return output;
    };
    await run(AT_1_MBIT);
    return await work(run);
  } finally {
    await target.close();
  }
}

/** Frames that all differ, closer together than the bus can carry them. */
function writeLog(folder: string, frames: number): void {
  const lines = Array.from({ length: frames }, (_, index) => {
    const data = Math.imul(index, 0x9e3779b1) >>> 0;
    const id = (index % 0x800).toString(16).padStart(3, '0');
    return `(${(index / 20_000).toFixed(6)}) can0 ${id}#${data.toString(16).padStart(8, '0').repeat(2)}\n`;
  });
  fs.writeFileSync(path.join(folder, `${frames}.log`), lines.join(''));
}

async function speed(run: Run, name: string, line: string): Promise<Figure> {
  const startMs = performance.now();
  await run(line);
  const wallMs = performance.now() - startMs;
  const virtualMs = Number(/timestamp +(\d+)/.exec(await run('can info can0'))?.[1]) / 1000;
  const detail = `${(virtualMs / 1000).toFixed(1)} s of bus time in ${(wallMs / 1000).toFixed(2)} s`;
  return {
    name: `saturated 1 Mbit/s CAN bus against real time: ${name}`,
    value: virtualMs / wallMs,
    atLeast: 20,
    detail,
  };
}

/** Measured from when the receive queue is full, which is the most that the target ever holds. */
async function memoryGrowth(run: Run): Promise<Figure> {
  await run('can play can0 /host/100000.log');
  const before = liveBytes();
  await run(`can play can0 /host/${FRAMES}.log`);
  return {
    name: 'memory gained over a million CAN frames',
    value: (liveBytes() - before) / 2 ** 20,
    unit: 'MiB',
    atMost: 2,
  };
}

const benchmark: Benchmark = async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-bench-'));
  try {
    for (const frames of [10_000, 100_000, FRAMES]) writeLog(folder, frames);
    const repeat = `can send can0 123#1122334455667788 -n ${FRAMES} --wait`;
    return [
      await onTarget(folder, (run) => speed(run, 'one frame repeated', repeat)),
      await onTarget(folder, (run) => speed(run, 'a log replayed', `can play can0 /host/${FRAMES}.log`)),
      await onTarget(folder, memoryGrowth),
      await growth('CAN log lines', 10_000, (frames) =>
        onTarget(folder, (run) => run(`can play can0 /host/${frames}.log`)),
      ),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
};

export default benchmark;
