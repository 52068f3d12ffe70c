import { expect, onTestFinished, test } from 'vitest';
import { boot } from '../../src/index.js';
import { casesOf } from './recordings.js';

const programs = ['kernel.jsonl', 'host-kernel.jsonl'].flatMap(casesOf);

test.for(programs)('$name', async ({ scheduler = 'priority', script, calls }) => {
  const target = await boot({
    clock: 'manual',
    define: { CONFIGURE_TICKS_PER_TIMESLICE: 3, VIRTEMS_SCHEDULER: scheduler },
  });
  onTestFinished(() => target.close());
  const { output } = await (await target.session()).run(script.join('\n'));
  expect(output.split('\n').filter((line) => /^\d+ \S+ .* -> RTEMS_/.test(line))).toEqual(calls);
});
