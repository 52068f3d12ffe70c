import { boot } from 'virtems';
import { bareNodeStartMs, type Figure, liveBytes, median } from './harness.js';

const BOOTS = 1000;

async function bootAndClose(): Promise<number[]> {
  const times: number[] = [];
  while (times.length < BOOTS) {
    const beforeMs = performance.now();
    const target = await boot();
    await target.session();
    await target.close();
    times.push(performance.now() - beforeMs);
  }
  return times;
}

export default async function freshTargets(): Promise<Figure[]> {
  const bootMs = median(await bootAndClose());
  const nodeMs = await bareNodeStartMs();
  await bootAndClose();
  const beforeBytes = liveBytes();
  await bootAndClose();
  return [
    {
      name: 'fresh targets, each with a session, in the time that Node takes to start',
      value: nodeMs / bootMs,
      atLeast: 50,
      detail: `${bootMs.toFixed(2)} ms against ${nodeMs.toFixed(1)} ms`,
    },
    {
      name: `memory left by ${BOOTS} boots and closes`,
      value: (liveBytes() - beforeBytes) / 1024,
      unit: 'KB',
      atMost: 500,
    },
  ];
}
