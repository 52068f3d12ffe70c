import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { connect } from 'virtems';
import { RunningScreen } from '../test/support/running-screen.js';
import { type Benchmark, median, medianMs } from './harness.js';

/** V8 compacts its heap once, about 8 s after the start. That is part of starting, not of being idle. */
const SETTLE_MS = 12_000;
const IDLE_MS = 10_000;
/** A full CAN bus, and an I2C transfer and a line of log in every tick. */
const BUSY_BUS =
  'can send can0 123#DEADBEEF --every 250us; task create POLL 9; task start POLL "i2c read 0 0x48 0 2; task sleep 1" --loop';

/** The processor time of all of a process's threads, from Linux's /proc. */
function cpuMs(pid: number): number {
  return fs
    .readdirSync(`/proc/${pid}/task`)
    .reduce(
      (sum, thread) => sum + parseInt(fs.readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8')) / 1e6,
      0,
    );
}

/** From a key to its echo on the screen, at a quick typist's pace. */
async function echoMs(screen: RunningScreen): Promise<number> {
  const times: number[] = [];
  for (let count = 1; count <= 30; count++) {
    await delay(90);
    const startMs = performance.now();
    screen.type('x');
    await screen.shows(`# ${'x'.repeat(count)}`);
    times.push(performance.now() - startMs);
  }
  screen.type('\x15');
  return median(times);
}

const benchmark: Benchmark = async () => {
  const screen = new RunningScreen(['--port', '0'], { columns: 160, rows: 50 });
  try {
    await screen.shows('SHLL [/] #');
    const remote = await connect({ host: '127.0.0.1', port: Number(/:(\d+)/.exec(screen.lines[0])?.[1]) });
    const roundTripMs = (): Promise<number> => medianMs(() => remote.run('pwd'), 2000);
    await delay(SETTLE_MS);
    const startCpuMs = cpuMs(screen.child.pid);
    await delay(IDLE_MS);
    const idlePercent = (100 * (cpuMs(screen.child.pid) - startCpuMs)) / IDLE_MS;
    const quiet = [await echoMs(screen), await roundTripMs()];
    await remote.run(BUSY_BUS);
    await screen.shows('123#DEADBEEF');
    const busy = [await echoMs(screen), await roundTripMs()];
    await remote.close();
    return [
      { name: 'idle console at 160x50', value: idlePercent, unit: '% of a core', atMost: 1 },
      ...['echo of a key', 'telnet round trip'].map((name, index) => ({
        name: `${name} beside a busy bus, against a quiet one`,
        value: busy[index] / quiet[index],
        atMost: 2,
        detail: `${busy[index].toFixed(2)} ms against ${quiet[index].toFixed(2)} ms`,
      })),
    ];
  } finally {
    await screen.stop();
  }
};

export default benchmark;
