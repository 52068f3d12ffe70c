import { expect, test } from '../../lib/vitest.js';
import { linesOf } from './recordings.js';

const rows = linesOf('bit-timing.tsv')
  .slice(1)
  .map((line) => line.split('\t'));
const FIELDS = ['bitrate', 'sample_point', 'tq', 'prop_seg', 'phase_seg1', 'phase_seg2', 'sjw', 'brp'];

test.for(rows)('%s at %s Hz, %s bit/s, %s', async (row, { shell }) => {
  const [controller, clock, bitrate, asked, result, ...values] = row;
  const { output, status } = await shell.run(
    `can timing ${controller} ${clock} ${bitrate} ${asked === '0' ? '' : asked}`,
  );
  if (result === 'ok')
    expect(output.trim()).toBe(FIELDS.map((name, at) => `${name}=${values[at]}`).join(' '));
  else expect(output).toContain(result);
  expect(status === 0).toBe(result === 'ok');
});
