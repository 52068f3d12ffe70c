import { spawnSync } from 'node:child_process';

/** One result. It is a ratio of two things measured in the same run, or a size. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  /** `x` by default. */
  readonly unit?: string;
  readonly atMost?: number;
  readonly atLeast?: number;
  /** The raw measurements behind it. */
  readonly detail?: string;
}

/** What each file in bench/ exports by default. `npm run bench -- NAME` runs one. */
export type Benchmark = () => Promise<Figure[]>;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of some work, after one run to warm it up. */
export async function medianMs(work: () => unknown, runs = 5): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) {
    const startMs = performance.now();
    await work();
    times.push(performance.now() - startMs);
  }
  return median(times.slice(1));
}

/** How much dearer each item gets at ten times the usual size: 1 when cost grows just as the work does. */
export async function growth(
  name: string,
  usualSize: number,
  work: (size: number) => unknown,
): Promise<Figure> {
  const usualMs = await medianMs(() => work(usualSize));
  const tenfoldMs = await medianMs(() => work(10 * usualSize), 3);
  return {
    name: `${name}: cost of each at ten times as many`,
    value: tenfoldMs / usualMs / 10,
    atMost: 1.5,
    detail: `${usualMs.toFixed(1)} ms for ${usualSize}, ${tenfoldMs.toFixed(1)} ms for ${10 * usualSize}`,
  };
}

export function bareNodeStartMs(): Promise<number> {
  return medianMs(() => spawnSync(process.execPath, ['-e', '']), 9);
}

/** The memory that is still in use, after collecting garbage. */
export function liveBytes(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
