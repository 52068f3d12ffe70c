import { expect, test } from 'vitest';
import { virtems } from '../support/programs.js';
import { Client, listening } from '../support/server.js';

const WINDOW_SIZE = '\xff\xfb\x1f\xff\xfa\x1f\0\x50\0\x18\xff\xf0';

test('a person who gives an I2C address with its direction bit is told the one that was meant', async () => {
  const client = await Client.open((await listening()).port);
  client.send(WINDOW_SIZE);
  expect(await client.run('i2c read 0 0x90 0 2')).toMatch(/\nhint: .*did you mean 0x48\?\n$/);
  expect(await client.run('i2c transfer 0 r1@0xaf')).toContain('0x57?');
  expect(await client.run('i2c write 0 0x40 0 0')).toContain('0x20?');
  expect(await client.run('i2c read 0 0x33 0; i2c read 0 0x233 0')).not.toContain('hint');
});

test('a script is not', () => {
  const { stdout, stderr } = virtems(['run', '-c', 'i2c read 0 0x90 0 2']);
  expect(stdout + stderr).toBe('i2c read: no acknowledge from 0x090 (EIO)\n');
});
