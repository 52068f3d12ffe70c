import { expect, test } from 'vitest';
import { seating } from '../schedsim/simulate.js';
import { casesOf } from './recordings.js';

test.for(casesOf('smp.jsonl'))('$name', async ({ scheduler, cpus, steps }) => {
  const script = [`rtems_init ${cpus}`, ...steps.flatMap(({ line }) => [line, 'cpus'])].join('; ');
  const seatings = await seating(script, { scheduler });
  expect(seatings.map((seats) => seats.replaceAll('-', 'IDLE').split(' ').sort())).toEqual(
    steps.map(({ running }) => running.toSorted()),
  );
});
