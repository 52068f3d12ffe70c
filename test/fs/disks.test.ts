import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Clock } from '../../src/clock/clock.js';
import { Disk } from '../../src/fs/disk.js';
import { Space } from '../../src/fs/imfs/space.js';
import { formatLog } from '../../src/fs/rfs/disk-log.js';
import { RfsVolume } from '../../src/fs/rfs/rfs-volume.js';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { changesUnder, describeTree } from './changes.js';
import { noise, start } from './targets.js';

const MiB = 1024 * 1024;

function blankDisk(bytes: number): string {
  const file = path.join(scratch({ 'disk.img': '' }), 'disk.img');
  fs.truncateSync(file, bytes);
  return file;
}

/** What fsck.fat says of a disk that must be clean: its banner, and its totals. */
function expectClean(disk: string): void {
  const { status, stdout } = spawnSync('fsck.fat', ['-n', disk], { encoding: 'utf8' });
  expect({ status, lines: stdout.trim().split('\n').length }, stdout).toEqual({ status: 0, lines: 2 });
}

const mtools = (program: string, disk: string, ...args: string[]): Buffer =>
  execFileSync(program, ['-i', disk, ...args], { env: { ...process.env, LC_ALL: 'C.UTF-8' } });

describe('FAT', () => {
  test.for([
    [64 * 1024, '', 'FAT12'],
    [1_474_560, '-V "" -r 224 -s 1', 'FAT12'],
    [4141 * 512, '-s 1', 'FAT12'],
    [32 * MiB + 512, '', 'FAT16'],
    [64 * MiB, '-s 1', 'FAT32'],
    [1100 * MiB, '', 'FAT32'],
  ] as const)(
    'mkdos on %i bytes with "%s" gives %s, which mtools shares',
    async ([bytes, options, kind], context) => {
      needsPrograms(context, 'fsck.fat', 'mcopy');
      const disk = blankDisk(bytes);
      const data = noise(20_000);
      const { target, ok } = await start({ disk });
      await ok(`mkdos ${options} /dev/sda`);
      expectClean(disk);
      expect(mtools('minfo', disk).toString()).toContain(kind);
      mtools('mcopy', disk, path.join(scratch({ data }), 'data'), '::From the höst.bin');
      await ok('mkdir /mnt; mount -t dosfs /dev/sda /mnt; mkdir /mnt/dir');
      expect(await ok('ls -1 /mnt')).toBe('From the höst.bin\ndir\n');
      await ok('cp /mnt/From* "/mnt/dir/Größe 日本.bin"');
      await target.close();
      expectClean(disk);
      expect(mtools('mtype', disk, '::dir/Größe 日本.bin').equals(data)).toBe(true);
      expect(fs.statSync(disk).size).toBe(bytes);
    },
  );

  test('a read-only mount of what mkfs.fat made changes no byte', async (context) => {
    needsPrograms(context, 'mkfs.fat', 'mcopy');
    const disk = blankDisk(8 * MiB);
    execFileSync('mkfs.fat', [disk]);
    mtools('mcopy', disk, path.join(scratch({ note: 'hello\n' }), 'note'), '::NOTE.TXT');
    const before = fs.readFileSync(disk);
    const { ok, fails } = await start({ disk });
    expect(await ok('mkdir /mnt; mount -t dosfs -r /dev/sda /mnt; cat /mnt/note.txt')).toMatch(/hello\n$/);
    expect(await fails('echo x >> /mnt/note.txt')).toContain('Read-only file system');
    await ok('df; unmount /mnt');
    expect(fs.readFileSync(disk).equals(before)).toBe(true);
  });

  test('random changes leave the files that IMFS would have, on a clean disk', async (context) => {
    needsPrograms(context, 'fsck.fat');
    const disk = blankDisk(4 * MiB);
    const { shell, ok } = await start({ disk });
    const contents = async (): Promise<string> =>
      (await shell.run('ls -R1 /mnt; md5 /mnt/*; grep -r "" /mnt | wc')).output;
    await ok('mkdir /mnt');
    await check(
      fc.asyncProperty(changesUnder('/mnt', { links: false }), async (lines) => {
        await shell.run(['mount -t imfs none /mnt', ...lines].join('\n'));
        const expected = (await shell.run('ls -R1 /mnt; grep -r "" /mnt | hexdump')).output;
        await shell.run(['unmount /mnt; mkdos /dev/sda; mount -t dosfs /dev/sda /mnt', ...lines].join('\n'));
        const beforeUnmount = await contents();
        await ok('unmount /mnt; mount -t dosfs /dev/sda /mnt');
        expect(await contents()).toBe(beforeUnmount);
        expect((await shell.run('ls -R1 /mnt; grep -r "" /mnt | hexdump')).output).toBe(expected);
        await ok('unmount /mnt');
        expectClean(disk);
      }),
      { numRuns: 15 },
    );
  });

  test('the same commands give the same image, whenever they run', async () => {
    const { ok } = await start();
    await ok('mkdos /dev/rda; mkdir /mnt; mount -t dosfs /dev/rda /mnt; echo text > /mnt/file');
    expect(await ok('ls -lT /mnt/file')).toContain('Jan  1 00:00:00 1988');
  });
});

describe('RFS', () => {
  test('a volume on a disk image outlives the process', async () => {
    const disk = blankDisk(MiB);
    const first = await start({ disk });
    await first.ok('mkrfs /dev/sda; mkdir /mnt; mount -t rfs /dev/sda /mnt; echo kept > /mnt/file');
    await first.target.close();
    expect(await (await start({ disk })).ok('mkdir /mnt; mount -t rfs /dev/sda /mnt; cat /mnt/file')).toMatch(
      /kept\n$/,
    );
  });

  test('a full volume on a disk image is whole after any write to the disk', () => {
    const image = Buffer.alloc(MiB);
    const diskOn = (bytes: Buffer, written?: () => void): Disk => {
      const write = (offset: number, data: Uint8Array): void => {
        bytes.set(data, offset);
        written?.();
      };
      return new Disk(
        { read: (offset, count) => bytes.subarray(offset, offset + count), write, sync() {} },
        MiB,
      );
    };
    const mount = (disk: Disk): RfsVolume => new RfsVolume(new Clock(), disk, new Space());
    let afterWrite = (): void => {};
    const disk = diskOn(image, () => afterWrite());
    formatLog(disk);
    const volume = mount(disk);
    const entry = { directory: volume.root, name: 'file' };
    const file = volume.open(volume.create(entry, { type: 'file', mode: 0o644, uid: 0, gid: 0 }));
    const content = noise(volume.usage().freeBytes);
    file.write(0, content);

    let writes = 0;
    afterWrite = () => {
      writes++;
      const survivor = mount(diskOn(Buffer.from(image)));
      const node = survivor.lookup(survivor.root, 'file');
      expect(node && content.equals(survivor.open(node).read(0, MiB))).toBe(true);
    };
    for (let round = 0; round < 8; round++) file.write(0, content.subarray(0, 60_000));
    expect(writes, 'the log was rewritten').toBeGreaterThan(24);
  });

  test('a small volume that is written over and over mounts as it was left', async () => {
    const running = await start({ disk: blankDisk(200 * 1024) });
    await running.ok('mkrfs /dev/sda; mkdir /mnt; mount -t rfs /dev/sda /mnt');
    await check(
      fc.asyncProperty(changesUnder('/mnt'), async (lines) => {
        await running.shell.run(lines.join('\n'));
        const before = await describeTree(running, '/mnt');
        await running.ok('unmount /mnt; mount -t rfs /dev/sda /mnt');
        expect(await describeTree(running, '/mnt')).toBe(before);
      }),
      { numRuns: 40 },
    );
    expect(await running.ok('cd /mnt; rm -rf a b Long-name.text && ls')).toBe('');
  });
});

test.for([
  ['dosfs', 'mkdos'],
  ['rfs', 'mkrfs'],
])('a damaged %s disk gives errors, not a crash', async ([type, format]) => {
  const { target, shell, ok } = await start();
  const mount = `mount -t ${type} /dev/rda /mnt`;
  await ok(`${format} /dev/rda; mkdir /mnt; ${mount}; cp -R /etc /mnt; cp /etc/motd /mnt; unmount /mnt`);
  const sound = (await target.files.read('/dev/rda')).subarray(0, 16_384);
  const place = fc.oneof(
    fc.nat(64),
    fc.integer({ min: 1024, max: 1050 }),
    fc.integer({ min: 6144, max: 8400 }),
  );
  await check(
    fc.asyncProperty(
      fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 30 }),
      async (changes) => {
        await target.files.write(
          '/dev/rda',
          Object.assign(Uint8Array.from(sound), Object.fromEntries(changes)),
        );
        const { output } = await shell.run(
          `${mount}; ls -l /mnt /mnt/*; md5 /mnt/motd; df; cp -R /etc /mnt/new; unmount /mnt`,
        );
        expect(output).not.toContain('internal error');
      },
    ),
    { numRuns: 40 },
  );
});

test('a disk image that cannot be used gets one line', async () => {
  const folder = scratch({ empty: '' });
  await expect(boot({ disk: path.join(folder, 'missing') })).rejects.toThrow(
    /missing: No such file or directory$/,
  );
  await expect(boot({ disk: path.join(folder, 'empty') })).rejects.toThrow(/smaller than one sector/);
  await expect(boot({ disk: folder })).rejects.toThrow(/must be a regular file/);
});
