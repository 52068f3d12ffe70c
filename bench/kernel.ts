import { boot } from 'virtems';
import { Clock } from '../src/clock/clock.js';
import { loadConfiguration } from '../src/config/load.js';
import { Kernel } from '../src/kernel/kernel.js';
import { schedulerAlgorithms } from '../src/kernel/schedulers/index.js';
import type { SchedulerAlgorithm } from '../src/kernel/schedulers/scheduler.js';
import type { Thread } from '../src/kernel/thread.js';
import { type Figure, growth, median, medianMs } from './harness.js';

const FEW = 10;
const MANY = 1000;

const nameOf = (index: number): string => `T${index.toString(36)}`;
const priorityOf = (index: number): number => 10 + (index % 200);
const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Times the two in turns, so that a change in the host's load hits both. */
async function crowding(name: string, few: () => unknown, many: () => unknown): Promise<Figure> {
  const pairs: [number, number][] = [];
  for (let round = 0; round < 9; round++) pairs.push([await medianMs(few, 1), await medianMs(many, 1)]);
  const [fewMs, manyMs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return {
    name: `${name}: cost with ${MANY} ready tasks against ${FEW}`,
    value: median(pairs.map(([a, b]) => b / a)),
    atMost: 2,
    detail: `${fewMs.toFixed(1)} ms and ${manyMs.toFixed(1)} ms`,
  };
}

/** Runs commands as a user would, and fails if one does. */
async function bootShell() {
  const target = await boot({ clock: 'fast' });
  const session = await target.session({ timeoutMs: 120_000 });
  async function run(commands: readonly string[]): Promise<void> {
    for (let start = 0; start < commands.length; start += 100) {
      const { status, output } = await session.run(commands.slice(start, start + 100).join(' && '));
      if (status !== 0) throw new Error(output);
    }
  }
  return { target, run };
}

function starting(count: number, body: (name: string) => string): string[] {
  return range(count).flatMap((index) => [
    `task create ${nameOf(index)} ${priorityOf(index)}`,
    `task start ${nameOf(index)} ${body(nameOf(index))}`,
  ]);
}

async function shellDirectives(): Promise<Figure> {
  const prepare = async (count: number) => {
    const { target, run } = await bootShell();
    await run(['sem create S', ...starting(count, () => '"work 1000000"')]);
    const commands = range(1000).flatMap((step) => {
      const task = nameOf((step * 7) % count);
      return [`task suspend ${task}`, `task resume ${task}`, `task priority ${task} ${priorityOf(step)}`];
    });
    return { target, work: () => run([...commands, 'sem release S', 'sem obtain S']) };
  };
  const [few, many] = [await prepare(FEW), await prepare(MANY)];
  const figure = await crowding('directives typed in the shell', few.work, many.work);
  await Promise.all([few.target.close(), many.target.close()]);
  return figure;
}

/** With no shell around it, and with a context switch in every step. */
async function bareDirectives({ name, smp }: SchedulerAlgorithm): Promise<Figure> {
  const defines = [`VIRTEMS_SCHEDULER=${name}`, `CONFIGURE_MAXIMUM_PROCESSORS=${smp ? 4 : 1}`];
  const configuration = await loadConfiguration({ defines });
  const prepare = (count: number) => {
    const { tasks, processors } = new Kernel(new Clock(), configuration);
    const all = range(count).map((index) => tasks.create(nameOf(index), priorityOf(index)) as Thread);
    for (const task of all) tasks.start(task);
    return () => {
      for (let step = 0; step < 10_000; step++) {
        processors.dispatch();
        const { executing } = processors.online[0];
        tasks.suspend(executing);
        processors.dispatch();
        tasks.resume(executing);
        tasks.setPriority(all[(step * 7) % count], priorityOf(step * 13));
      }
    };
  };
  return crowding(`directives alone, ${name}`, prepare(FEW), prepare(MANY));
}

/** Each task works for one tick in every period, so together they fill the processor. */
async function runPeriodic(count: number, seconds: number): Promise<void> {
  const { target, run } = await bootShell();
  const body = (name: string): string =>
    `"period next ${name} ${count}; work 1" --loop --init "period create ${name}"`;
  await run([...starting(count, body), `sleep ${seconds}`]);
  await target.close();
}

async function periodicSpeed(): Promise<Figure> {
  const seconds = 600;
  const hostMs = await medianMs(() => runPeriodic(10, seconds), 3);
  return {
    name: 'ten tasks with 100 ms periods, against real time',
    value: (seconds * 1000) / hostMs,
    atLeast: 5000,
    detail: `${seconds} s in ${hostMs.toFixed(0)} ms`,
  };
}

async function createAndRun(count: number): Promise<void> {
  const { target, run } = await bootShell();
  await run([
    ...starting(count, () => '"work 1; task sleep 5"'),
    `task sleep ${count + 10}`,
    'trace timeline',
  ]);
  await target.close();
}

export default async function (): Promise<Figure[]> {
  const figures = [await shellDirectives(), await periodicSpeed()];
  for (const algorithm of schedulerAlgorithms) figures.push(await bareDirectives(algorithm));
  return [...figures, await growth('tasks created, run and charted', MANY, createAndRun)];
}
