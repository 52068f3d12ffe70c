import { expect, test } from 'vitest';
import { seating } from '../schedsim/simulate.js';
import { casesOf } from './recordings.js';

const sequences = ['smp.jsonl', 'host-smp.jsonl'].flatMap(casesOf);

test.for(sequences)('$name', async ({ scheduler, cpus, steps }) => {
  const script = [`rtems_init ${cpus}`, ...steps.flatMap(({ line }) => [line, 'cpus'])].join('; ');
  const seatings = await seating(script, { scheduler });
  expect(seatings.map((seats) => seats.replaceAll('-', 'IDLE').split(' '))).toEqual(
    steps.map(({ running }) => running),
  );
});
