import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { loadImage } from '../../src/fs/load-image.js';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { attach, start } from './targets.js';

const LONG_NAME = 'n'.repeat(200);

function sampleFolder(): string {
  const folder = scratch({
    'data/file': 'one\n',
    [`data/${LONG_NAME}`]: 'two\n',
    'data/__proto__': 'three\n',
  });
  fs.symlinkSync('file', path.join(folder, 'data/soft'));
  return folder;
}

async function archiveWith(name: string, content = 'x'): Promise<Uint8Array> {
  return packTar([{ header: { name, size: content.length, mtime: new Date(0) }, body: content }]);
}

test('a folder is copied in, and never written', async () => {
  const image = sampleFolder();
  fs.chmodSync(path.join(image, 'data/file'), 0o444);
  const { ok } = await start({ image });
  expect(await ok('ls -l /data/file')).toMatch(/^-rw-r--r-- {2}1 root {2}root {2}4 Jan {2}1 00:00/);
  expect(await ok('echo four >> /data/file; cat /data/soft /data/__proto__')).toBe('one\nfour\nthree\n');
  expect(fs.readFileSync(path.join(image, 'data/file'), 'utf8')).toBe('one\n');
});

test.for(['-cf', '-czf'])('tar %s gives long names and both kinds of link', async (flags, context) => {
  needsPrograms(context, 'tar');
  const folder = sampleFolder();
  fs.linkSync(path.join(folder, 'data/file'), path.join(folder, 'hard'));
  const image = path.join(scratch(), 'image');
  execFileSync('tar', [flags, image, '-C', folder, '.']);
  const { ok } = await start({ image });
  expect(await ok(`echo four >> /hard; cat /data/soft /data/${LONG_NAME}`)).toBe('one\nfour\ntwo\n');
});

test('targets share the built-in image, but not their changes, and a reset undoes those', async () => {
  const [first, second] = [await start(), await start()];
  const motd = await second.ok('cat /etc/motd');
  await first.ok('echo changed | dd of=/etc/motd conv=notrunc; echo kept > /dev/rda');
  expect(await second.ok('cat /etc/motd')).toBe(motd);
  await first.target.reset();
  expect(await (await attach(first.target)).ok('cat /etc/motd; head -n 1 /dev/rda')).toBe(`${motd}kept\n`);
});

test('a bad image gets one line', async () => {
  const folder = scratch({
    text: 'not an archive\n'.repeat(100),
    escape: await archiveWith('../outside'),
    cut: gzipSync(await archiveWith('file')).subarray(0, 40),
    bomb: Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(1 << 20)))),
  });
  const refusal = (name: string) => expect(boot({ image: path.join(folder, name) })).rejects;
  await refusal('missing').toThrow(/missing: No such file or directory$/);
  await refusal('text').toThrow(/text: not a folder, tar or tar.gz/);
  await refusal('escape').toThrow(/\.\.\/outside: leads out of the image$/);
  await refusal('cut').toThrow(/cut: damaged gzip data/);
  await refusal('bomb').toThrow(/bomb: unpacks to more than the limit/);
}, 60_000);

test('a damaged archive loads or is refused', async () => {
  const archive = await archiveWith(`dir/${LONG_NAME}`, 'content');
  const file = path.join(scratch(), 'image.tar');
  const damage = fc.array(fc.tuple(fc.nat(archive.length - 1), fc.nat(255)), { maxLength: 4 });
  await check(
    fc.asyncProperty(damage, fc.nat(2 * archive.length), async (changes, length) => {
      fs.writeFileSync(file, Object.assign(archive.slice(), Object.fromEntries(changes)).subarray(0, length));
      const outcome = await loadImage(file).catch((error: unknown) => error);
      expect(outcome instanceof InputError || !(outcome instanceof Error)).toBe(true);
    }),
  );
});
