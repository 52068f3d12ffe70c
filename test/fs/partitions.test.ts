import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planPartitions, readPartitions, writePartitions } from '../../src/fs/partitions.js';
import { needsPrograms, scratch } from '../support/programs.js';
import { check } from '../support/property.js';
import { blankDisk, diskOn, start } from './targets.js';

const MiB = 1024 * 1024;

const rangesIn = (output) =>
  [...output.matchAll(/^ +(\d+) \| +(\d+) \|/gm)].map((row) => row.slice(1).map(Number));

function rangesBySfdisk(disk) {
  const { partitions } = JSON.parse(
    execFileSync('sfdisk', ['--json', disk], { encoding: 'utf8' }),
  ).partitiontable;
  return partitions
    .filter(({ type }) => !['5', 'f', '85'].includes(type))
    .map(({ start, size }) => [start, start + size - 1]);
}

test.for(['5', 'f', '85'])(
  "sfdisk's partitions mount, in an extended one of type %s too",
  async (type, context) => {
    needsPrograms(context, 'sfdisk', 'mkfs.fat', 'mcopy');
    const disk = blankDisk(32 * MiB);
    execFileSync('sfdisk', ['-q', disk], { input: `,4M,1\n,,${type}\n,4M,83\n,4M,1\n,,da\n` });
    const ranges = rangesBySfdisk(disk);
    for (const [first] of [ranges[0], ranges[2]]) {
      execFileSync('mkfs.fat', ['--offset', `${first}`, disk, '4096'], { stdio: 'ignore' });
      execFileSync('mcopy', [
        '-i',
        `${disk}@@${512 * first}`,
        path.join(scratch({ at: `${first}\n` }), 'at'),
        '::',
      ]);
    }
    const { ok } = await start({ disk });
    expect(rangesIn(await ok('fdisk /dev/sda'))).toEqual(ranges);
    await ok(
      'fdisk /dev/sda register; mkrfs /dev/sda2; mkdir /a /b /c; mount -t rfs /dev/sda2 /b; cp -R /etc /b',
    );
    await ok('mount -t dosfs /dev/sda3 /c; mount -t dosfs /dev/sda /a');
    expect(await ok('cat /a/at /c/at')).toBe(`${ranges[0][0]}\n${ranges[2][0]}\n`);
    expect(rangesBySfdisk(disk)).toEqual(ranges);
  },
);

test.for(['fat16 1 1', 'fat12 1 2 3 4', 'fat12 1 2 data 3 0x83 4 5 6', 'fat32 1 1 1 1 1 1 mbr nodos'])(
  'sfdisk reads the table of: fdisk write %s',
  async (words, context) => {
    needsPrograms(context, 'sfdisk');
    const disk = blankDisk(32 * MiB);
    const ranges = rangesIn(await (await start({ disk })).ok(`fdisk /dev/sda write ${words}`));
    expect(rangesBySfdisk(disk)).toEqual(ranges);
    expect(spawnSync('sfdisk', ['--verify', disk], { encoding: 'utf8' }).stdout).toContain(
      'No errors detected',
    );
  },
);

test('a GPT disk is refused, and without write nothing is written', async (context) => {
  needsPrograms(context, 'sfdisk');
  const disk = blankDisk(4 * MiB);
  execFileSync('sfdisk', ['-q', disk], { input: 'label: gpt\n,1M\n' });
  const before = fs.readFileSync(disk);
  const { ok, fails } = await start({ disk });
  expect(await fails('fdisk /dev/sda register')).toContain('RTEMS_NOT_IMPLEMENTED');
  await ok('fdisk /dev/sda fat12 1 1');
  expect(fs.readFileSync(disk).equals(before)).toBe(true);
});

test('a table reads as it was planned, and a damaged one is read to an end', () => {
  const share = fc.record({ type: fc.constantFrom(1, 0x83), weight: fc.integer({ min: 1, max: 50 }) });
  const damage = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 446, max: 511 }), fc.nat(255)));
  const shares = fc.array(share, { minLength: 1, maxLength: 16 });
  return check(
    fc.property(shares, fc.boolean(), damage, (shares, dos, damage) => {
      const image = Buffer.alloc(4 * MiB);
      const disk = diskOn(image);
      const planned = planPartitions(disk, shares, dos);
      expect(writePartitions(disk, planned, dos)).toBe('RTEMS_SUCCESSFUL');
      expect(readPartitions(disk)).toEqual(planned);
      const records = [0, ...planned.map(({ begin }) => begin - (dos ? 63 : 1))];
      for (const [record, offset, byte] of damage)
        image[512 * records[record % records.length] + offset] = byte;
      const read = readPartitions(disk);
      expect(typeof read === 'string' || read.length <= 16).toBe(true);
    }),
  );
});
