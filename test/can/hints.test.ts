import { expect, test } from 'vitest';
import { virtems } from '../support/programs.js';
import { Client, listening } from '../support/server.js';

const WINDOW_SIZE = '\xff\xfb\x1f\xff\xfa\x1f\0\x50\0\x18\xff\xf0';

test.for(['87.5', '0.875', '87.5%'])(
  'a person who gives the sample point %s hears of per mille',
  async (word) => {
    const client = await Client.open((await listening()).port);
    client.send(WINDOW_SIZE);
    expect(await client.run(`can bitrate can0 500000 ${word}`)).toMatch(/\nhint: .*per mille.*give 875\n$/);
  },
);

test('a script gets only the error', () => {
  const { stdout, stderr } = virtems(['run', '-c', 'can bitrate can0 500000 87.5']);
  expect(stdout + stderr).toMatch(/^can bitrate: .*\(EINVAL\)\n$/);
});
