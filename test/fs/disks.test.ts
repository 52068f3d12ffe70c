import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boot } from '../../src/index.js';
import { needsPrograms, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { changesUnder } from './changes.js';
import { blankDisk, noise, start } from './targets.js';

const MiB = 1024 * 1024;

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

  test('short names in code page 850 are listed and opened, and a write makes no second file', async (context) => {
    needsPrograms(context, 'mkfs.fat', 'fsck.fat', 'mcopy');
    const disk = blankDisk(4 * MiB);
    execFileSync('mkfs.fat', [disk]);
    const names = ['café.txt', 'ÄRGER.TXT', 'õ', 'größe.dat', 'ñandú.c', 'README.txt'];
    for (const name of names) mtools('mcopy', disk, path.join(scratch({ x: 'one\n' }), 'x'), `::${name}`);
    const listing = mtools('mdir', disk, '-b').toString();
    const { target, ok } = await start({ disk });
    await ok('mkdir /mnt; mount -t dosfs /dev/sda /mnt; cd /mnt');
    expect((await ok('ls -1')).split('\n').slice(0, -1)).toEqual(names.with(1, 'ärger.txt').sort());
    for (const name of names) expect(await ok(`echo two >> ${name}; cat ${name}`)).toBe('one\ntwo\n');
    expect(await ok('cat CAFÉ.TXT')).toBe('one\ntwo\n');
    await target.close();
    expectClean(disk);
    expect(mtools('mdir', disk, '-b').toString()).toBe(listing);
    expect(mtools('mtype', disk, '::café.txt').toString()).toBe('one\ntwo\n');
  });

  test('mtools sees every kind of name that is written here', async (context) => {
    needsPrograms(context, 'fsck.fat', 'mdir');
    const disk = blankDisk(4 * MiB);
    const family = Array.from({ length: 120 }, (_, index) => `measurement${index}.txt`);
    const odd = ['a', 'B.C', 'Mixed.Txt', 'low.UP', '.profile', 'a.b.c', 'x y', 'a+b', 'é', '13-characters'];
    const names = [...odd, 'n'.repeat(255), ...family];
    const { target, ok } = await start({ disk });
    await ok('mkdos /dev/sda; mkdir /mnt; mount -t dosfs /dev/sda /mnt; mkdir /mnt/d; cd /mnt/d');
    await ok(names.map((name) => `echo x > "${name}"`).join('\n'));
    await target.close();
    expectClean(disk);
    expect(mtools('mdir', disk, '-b', '::d').toString()).toBe(names.map((name) => `::/d/${name}\n`).join(''));
  });

  test.for([
    [16, '-S 4096'],
    [8, '-S 1024 -F 12 -f 1'],
    [32, '-S 2048 -F 16 -s 1 -R 7'],
    [300, '-S 4096 -F 32 -s 1'],
    [40, '-F 32'],
    [64, '-s 128 -r 16 -a'],
  ] as const)('mkfs.fat on %i MiB with %s mounts, and stays clean', async ([mebibytes, options], context) => {
    needsPrograms(context, 'mkfs.fat', 'fsck.fat', 'mcopy');
    const disk = blankDisk(mebibytes * MiB);
    const data = noise(300_000);
    execFileSync('mkfs.fat', [...options.split(' '), disk]);
    mtools('mcopy', disk, path.join(scratch({ data }), 'data'), '::data');
    const { target, ok } = await start({ disk });
    await ok('mkdir /mnt; mount -t dosfs /dev/sda /mnt; cd /mnt; mkdir a b; cp data a/copy; mv a b; rm data');
    await target.close();
    expectClean(disk);
    expect(mtools('mtype', disk, '::b/a/copy').equals(data)).toBe(true);
  });

  test('the same commands give the same image, whenever they run', async () => {
    const { ok } = await start();
    await ok('mkdos /dev/rda; mkdir /mnt; mount -t dosfs /dev/rda /mnt; echo text > /mnt/file');
    expect(await ok('ls -lT /mnt/file')).toContain('Jan  1 00:00:00 1988');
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
