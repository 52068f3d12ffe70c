import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { boot } from '../../src/index.js';

const MiB = 1024 * 1024;

function folder() {
  const made = fs.mkdtempSync(path.join(os.tmpdir(), 'virtems-'));
  onTestFinished(() => fs.rmSync(made, { recursive: true }));
  return made;
}

test.for([
  ['mkdos', 'dosfs'],
  ['mkrfs', 'rfs'],
])(
  'a gap that %s has no room for leaves nothing, and one that fits reads as zeros',
  async ([format, type]) => {
    const disk = path.join(folder(), 'disk.img');
    fs.writeFileSync(disk, Buffer.alloc(8 * MiB, 0xaa));
    const target = await boot({ disk });
    onTestFinished(() => target.close());
    const shell = await target.session();
    await shell.run(`mkdir /m; ${format} /dev/sda; mount -t ${type} /dev/sda /m; echo a > /m/f; echo z > /z`);
    expect((await shell.run('dd if=/z of=/m/f bs=1k seek=9000 conv=notrunc')).output).toContain(
      'No space left',
    );
    expect(String(await target.files.read('/m/f'))).toBe('a\n');
    await shell.run('dd if=/z of=/m/f bs=1k seek=5120 conv=notrunc');
    const expected = Buffer.concat([Buffer.from('a\n'), Buffer.alloc(5 * MiB - 2), Buffer.from('z\n')]);
    expect(expected.equals(await target.files.read('/m/f'))).toBe(true);
  },
);

const original = Buffer.alloc(3 * MiB + 5, 'abcdefg');

test.for([
  ['echo x >> /large', Buffer.concat([original, Buffer.from('x\n')])],
  ['echo x > /large', Buffer.from('x\n')],
  ['dd if=/dev/null of=/large bs=1k seek=1500', original.subarray(0, 1500 * 1024)],
] as const)('--state keeps a large file of the image after %s', async ([line, expected]) => {
  const options = { image: folder(), state: folder() };
  fs.writeFileSync(path.join(options.image, 'large'), original);
  const first = await boot(options);
  await (await first.session()).run(line);
  await first.close();
  fs.writeFileSync(path.join(options.image, 'large'), 'edited since');
  const second = await boot(options);
  onTestFinished(() => second.close());
  expect(expected.equals(await second.files.read('/large'))).toBe(true);
});
