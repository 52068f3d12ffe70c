import { expect, test } from '../../lib/vitest.js';
import { linesOf } from './recordings.js';

const rows = linesOf('bit-timing.tsv')
  .slice(1)
  .map((line) => line.split('\t'));

test.for(rows)('%s at %s Hz, %s bit/s, %s', async (row, { shell }) => {
  const [controller, clock, bitrate, asked, result, realBitrate, samplePoint] = row;
  const { output, status } = await shell.run(
    `can timing ${controller} ${clock} ${bitrate} ${asked === '0' ? '' : asked}`,
  );
  expect(output).toContain(result === 'ok' ? `bitrate=${realBitrate} sample_point=${samplePoint} ` : result);
  expect(status === 0).toBe(result === 'ok');
});
