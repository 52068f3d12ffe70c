import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runAtOnce } from '../../src/base/job.js';
import { Clock } from '../../src/clock/clock.js';
import { Space } from '../../src/fs/imfs/space.js';
import { loadChecked } from '../../src/fs/rfs/check.js';
import { LogVolume } from '../../src/fs/rfs/first-release/log-volume.js';
import { nameHash } from '../../src/fs/rfs/name-hash.js';
import { RfsVolume } from '../../src/fs/rfs/rfs-volume.js';
import { projectPath, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { changesUnder, describeTree } from './changes.js';
import { blankDisk, diskOn, noise, start } from './targets.js';

const MOUNT = 'mkdir /mnt; mount -t rfs /dev/sda /mnt';
const LONG = Array.from({ length: 3000 }, (_, index) => `line ${index}\n`).join('');
const FILE = { type: 'file', mode: 0o644, uid: 0, gid: 0 } as const;

const sample = (name) => gunzipSync(fs.readFileSync(projectPath(`test/fs/volumes/${name}-rfs.img.gz`)));
const onHost = (image) => path.join(scratch({ image }), 'image');

/** Places in RTEMS's volume. */
const BLOCK_BITMAP = 512;
const INODE_BITMAP = 1024;
const inodeAt = (number) => 1536 + 56 * (number - 1);
const ROOT_ENTRIES = 31 * 512;

describe("RTEMS's volume", () => {
  test('is read whole, and reading changes no byte', async () => {
    const disk = onHost(sample('rtems'));
    const { ok } = await start({ disk });
    expect(await ok(MOUNT)).toBe('mounted /dev/sda -> /mnt\n');
    expect(await ok('ls -l /mnt/short')).toMatch(/^-rw------- {2}1 root {2}root {2}7 /);
    expect(await ok('cat /mnt/short /mnt/logs/long')).toBe(`line 0\n${LONG}`);
    expect(fs.readFileSync(disk).equals(sample('rtems'))).toBe(true);
  });

  test('comes out of the same commands here', async () => {
    const disk = blankDisk(sample('rtems').length);
    const { target, ok } = await start({ disk });
    await ok(`mkrfs /dev/sda; ${MOUNT}; mkdir /mnt/logs; echo line 0 > /mnt/short; chmod 0600 /mnt/short`);
    await target.files.write('/mnt/logs/long', LONG);
    expect(fs.readFileSync(disk).equals(sample('rtems'))).toBe(true);
  });

  test("keeps the byte order of a big-endian board's bitmaps", async () => {
    const swapped = (image) => (image.subarray(BLOCK_BITMAP, inodeAt(1)).swap32(), image);
    const written = async (image) => {
      const disk = onHost(image);
      await (await start({ disk })).ok(`${MOUNT}; cp /mnt/logs/long /mnt/copy; rm /mnt/short`);
      return fs.readFileSync(disk);
    };
    expect(swapped(await written(swapped(sample('rtems')))).equals(await written(sample('rtems')))).toBe(
      true,
    );
  });
});

test('names of one, two and three rounds hash as in RTEMS', () => {
  const hashes = [12, 13, 30].map((length) => nameHash(Buffer.from('é'.padEnd(length - 1, 'name'))));
  expect(hashes).toEqual([0xba46290a, 0xa65b3205, 0xefb46af8]);
});

test.for([512, 1024, 1536, 2048, 4096, 8192])(
  'blocks of %i bytes hold files of every depth',
  async (size) => {
    const disk = blankDisk(8 * 1024 * 1024);
    const lengths = [5 * size, 5 * size + 1, Math.min(6_000_000, (5 * size * size) / 4 + 1)];
    const first = await start({ disk });
    await first.ok(`mkrfs -s ${size} /dev/sda; ${MOUNT}`);
    const empty = await first.ok('debugrfs /mnt group');
    for (const length of lengths) await first.target.files.write(`/mnt/${length}`, noise(length));
    await first.target.close();
    const { target, ok } = await start({ disk });
    await ok(MOUNT);
    for (const length of lengths)
      expect(noise(length).equals(await target.files.read(`/mnt/${length}`))).toBe(true);
    expect(await ok('rm /mnt/*; debugrfs /mnt group')).toBe(empty);
  },
);

test('random commands leave a volume that mounts as it was left', async () => {
  const running = await start({ disk: blankDisk(200 * 1024) });
  await running.ok(`mkrfs -i 40 /dev/sda; ${MOUNT}`);
  const empty = await running.ok('debugrfs /mnt group');
  await check(
    fc.asyncProperty(changesUnder('/mnt'), async (lines) => {
      await running.shell.run(lines.join('\n'));
      const before = await describeTree(running, '/mnt');
      expect(await running.ok('unmount /mnt; mount -t rfs /dev/sda /mnt')).not.toContain('damaged');
      expect(await describeTree(running, '/mnt')).toBe(before);
    }),
    { numRuns: 40 },
  );
  expect(await running.ok('cd /mnt; rm -rf a b Long-name.text; debugrfs . group')).toBe(empty);
});

test('a volume is sound after any write to its disk', () => {
  const image = sample('rtems');
  const findings = new Set();
  const disk = diskOn(image, () => findings.add(runAtOnce(loadChecked(diskOn(image))).damage));
  const volume = runAtOnce(RfsVolume.open(disk, new Clock(), { flags: 0, heldBuffers: 5 }));
  const top = { directory: volume.root, name: 'directory' };
  const directory = volume.create(top, { ...FILE, type: 'directory' });
  const [entry, other] = [
    { directory, name: 'file' },
    { ...top, name: 'other' },
  ];
  const node = volume.create(entry, FILE);
  const content = volume.open(node);
  for (const length of [100, 3000, 400_000]) content.write(0, noise(length));
  content.truncate(2000);
  content.close();
  volume.rename(entry, other, node);
  volume.remove(other, node);
  volume.remove(top, directory);
  expect([...findings]).toEqual([undefined]);
});

describe('a damaged volume', () => {
  test.for([
    ['no magic number', (image) => image.fill(0, 0, 4)],
    ['a block size of 0', (image) => image.fill(0, 8, 12)],
    ['too many groups', (image) => image.fill(1, 24, 28)],
    ['no root', (image) => image.fill(0xff, inodeAt(1), inodeAt(2))],
    ['its end cut off', (image) => image.subarray(0, 100 * 512)],
  ])('with %s does not mount', async ([, damage]) => {
    const { fails } = await start({ disk: onHost(damage(sample('rtems'))) });
    expect(await fails(MOUNT)).toBe('error: I/O error\n');
  });

  test.for([
    ['block 33 is in use but marked as free', (image) => (image[BLOCK_BITMAP + 4] |= 1)],
    ['inode 3 is in use but marked as free', (image) => (image[INODE_BITMAP] |= 4)],
    ['block 34 is used twice', (image) => (image[inodeAt(3) + 31] = 34)],
    ['inode 3 has a block outside the room for data', (image) => (image[inodeAt(3) + 31] = 3)],
    ['inode 3 has an impossible size', (image) => (image[inodeAt(3) + 12] = 1)],
    ['inode 1 has more names than it counts', (image) => (image[ROOT_ENTRIES + 0x19 + 3] = 1)],
    ['the directory at inode 1 has a damaged name', (image) => image[ROOT_ENTRIES + 0x19 + 10]++],
  ])('where %s is read, and never written', async ([reason, damage]) => {
    const image = sample('rtems');
    damage(image);
    const disk = onHost(image);
    const { ok, fails } = await start({ disk });
    expect(await ok(MOUNT)).toContain(`/dev/sda is damaged, and stays read-only: ${reason}\n`);
    expect(await ok('cat /mnt/logs/long')).toBe(LONG);
    expect(await fails('echo x > /mnt/new')).toContain('Read-only file system');
    expect(fs.readFileSync(disk).equals(image)).toBe(true);
  });

  test('gives no internal error, and a write spoils no file that could be read', async () => {
    const { target, shell } = await start();
    const places = [
      [0, 40],
      [BLOCK_BITMAP, 16],
      [INODE_BITMAP, 4],
      [inodeAt(1), 224],
      [ROOT_ENTRIES, 560],
      [40 * 512, 240],
    ];
    const place = fc.oneof(...places.map(([min, length]) => fc.integer({ min, max: min + length })));
    await shell.run('mkdir /mnt');
    await check(
      fc.asyncProperty(
        fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }),
        async (changes) => {
          const image = sample('rtems').subarray(0, 100 * 512);
          await target.files.write('/dev/rda', Object.assign(image, Object.fromEntries(changes)));
          const look = async (line) =>
            (
              await shell.run(
                `mount -t rfs /dev/rda /mnt; md5 /mnt/short /mnt/logs/long; ${line}; unmount /mnt`,
              )
            ).output;
          const before = await look('pwd');
          const work = 'ls -lR /mnt; cp -R /etc /mnt; debugrfs /mnt inode -af; debugrfs /mnt dir 31';
          expect(await look(work)).not.toContain('internal error');
          expect(await look('pwd')).toBe(before);
        },
      ),
      { numRuns: 80 },
    );
  });
});

describe('a volume of the first release', () => {
  test('opens whole, and keeps changes', async () => {
    const disk = onHost(sample('first-release'));
    const first = await start({ disk });
    await first.ok(MOUNT);
    expect(await first.ok('cd /mnt; ls -l; cat soft hard null')).toBe(
      [
        'total 0',
        'drwxr-xr-x  1 root  root     280 Jan  1 00:00 dir',
        '-rw-r-----  2 root  root       5 Jan  1 00:00 hard',
        'crw-r--r--  1 root  root    0, 0 Jan  1 00:00 null',
        'lrwxrwxrwx  1 root  root       8 Jan  1 00:00 soft -> dir/file',
        '-rw-r--r--  1 root  root  102400 Jan  1 00:00 zeros',
        'kept\nkept\n',
      ].join('\n'),
    );
    await first.ok('echo more >> hard');
    await first.target.close();
    expect(await (await start({ disk })).ok(`${MOUNT}; cat /mnt/soft`)).toMatch(/\nkept\nmore\n$/);
  });

  test('is whole after any write to the disk, even when it is full', () => {
    const image = sample('first-release');
    const mount = (disk) => new LogVolume(new Clock(), disk, new Space());
    let afterWrite = () => {};
    const volume = mount(diskOn(image, () => afterWrite()));
    const file = volume.open(volume.create({ directory: volume.root, name: 'file' }, FILE));
    const content = noise(volume.usage().freeBytes);
    file.write(0, content);
    let writes = 0;
    afterWrite = () => {
      writes++;
      const survivor = mount(diskOn(image));
      expect(
        content.equals(survivor.open(survivor.lookup(survivor.root, 'file')).read(0, image.length)),
      ).toBe(true);
    };
    for (let round = 0; round < 8; round++) file.write(0, content.subarray(0, 60_000));
    expect(writes, 'the log was rewritten').toBeGreaterThan(24);
  });
});
