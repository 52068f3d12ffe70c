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
import { attach, noise, start } from './targets.js';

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

test.for([
  '--format=gnu',
  '--format=oldgnu',
  '--format=pax --sparse-version=0.0',
  '--format=pax --sparse-version=0.1',
  '--format=pax --sparse-version=1.0',
])('tar -S %s gives sparse files whole', async (format, context) => {
  needsPrograms(context, 'tar');
  const folder = scratch({ [LONG_NAME]: '', holes: '', last: 'text\n' });
  const descriptor = fs.openSync(path.join(folder, LONG_NAME), 'r+');
  for (let piece = 1; piece <= 60; piece++)
    fs.writeSync(descriptor, noise(100, piece), 0, 100, piece * 20_000);
  fs.closeSync(descriptor);
  for (const name of [LONG_NAME, 'holes']) fs.truncateSync(path.join(folder, name), 1_300_001);
  const image = path.join(scratch(), 'image');
  const names = [LONG_NAME, 'holes', 'last'];
  execFileSync('tar', [
    '-S',
    '--hole-detection=raw',
    ...format.split(' '),
    '-cf',
    image,
    '-C',
    folder,
    ...names,
  ]);
  const { target } = await start({ image });
  for (const name of names)
    expect(fs.readFileSync(path.join(folder, name)).equals(await target.files.read(`/${name}`))).toBe(true);
});

test.for([
  '--format=v7',
  '--format=ustar',
  '--format=pax --pax-option=comment=global',
  '--label=BACKUP',
  '--incremental',
])('tar %s gives the same tree', async (options, context) => {
  needsPrograms(context, 'tar');
  const deep = options.endsWith('v7') ? 'd' : `${'d'.repeat(80)}/${'e'.repeat(60)}`;
  const folder = scratch({ [`top/${deep}/größe`]: 'one\n' });
  fs.mkdirSync(path.join(folder, 'top/empty'));
  const image = path.join(scratch(), 'image');
  execFileSync('tar', [...options.split(' '), '-cf', image, '-C', folder, 'top']);
  const { ok } = await start({ image });
  expect(await ok(`ls -1 /; cat /top/${deep}/größe; cd /top/empty`)).toBe('dev\netc\ntop\none\n');
});

test('an archive keeps its FIFOs and its names in Latin-1, and its devices are reported', async (context) => {
  needsPrograms(context, 'tar', 'mkfifo');
  const folder = scratch();
  execFileSync('mkfifo', [path.join(folder, 'queue')]);
  for (const name of ['é', 'è']) fs.writeFileSync(Buffer.from(`${folder}/${name}`, 'latin1'), name);
  const image = path.join(scratch(), 'image');
  execFileSync('tar', ['-cf', image, '-C', folder, '.', '-C', '/dev', 'null']);
  const warnings: string[] = [];
  const { ok } = await start({ image, warn: (text) => warnings.push(text) });
  expect(await ok('ls -F /queue; cat /é /è')).toBe('/queue|\néè');
  expect(warnings).toEqual([expect.stringMatching(/1 device node left out, starting with null$/)]);
});

test.for(['gnu', 'pax'])(
  'no volume of a split %s archive passes for a whole one',
  async (format, context) => {
    needsPrograms(context, 'tar');
    const folder = scratch({ big: noise(30_000) });
    execFileSync('tar', [`--format=${format}`, '-cM', '-L20', '-f', 'one', '-f', 'two', 'big'], {
      cwd: folder,
    });
    await expect(loadImage(path.join(folder, 'one'))).rejects.toThrow('it ends too early');
    await expect(loadImage(path.join(folder, 'two'))).rejects.toThrow('starts in an earlier volume');
  },
);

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
