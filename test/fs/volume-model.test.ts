import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAtOnce } from '../../src/base/job.js';
import { Clock } from '../../src/clock/clock.js';
import { FatVolume } from '../../src/fs/fat/fat-volume.js';
import { formatFat } from '../../src/fs/fat/format.js';
import { formatRfs, planLayout } from '../../src/fs/rfs/format.js';
import { RfsVolume } from '../../src/fs/rfs/rfs-volume.js';
import { check } from '../support/property.js';
import { diskOn, noise } from './targets.js';

const DISK_BYTES = 1024 * 1024;
const DATA = noise(400_000);

const kinds = {
  rfs: {
    format: (disk) => formatRfs(disk, planLayout(disk, { groupInodes: 36 }), {}, 0),
    open: (disk) => RfsVolume.open(disk, new Clock(), { flags: 0, heldBuffers: 5 }),
  },
  dosfs: {
    format: (disk) => formatFat(disk, { label: '', clusterSectors: 1, rootEntries: 0, timeMs: 0 }),
    open: (disk) => FatVolume.open(disk, new Clock()),
  },
};

/** Sizes on and beside the borders of blocks and of RFS's levels, and large ones that fill the disk. */
const size = fc.oneof(
  fc.nat(3000),
  fc.nat(DATA.length),
  fc.tuple(fc.constantFrom(1, 5, 128, 640, 768), fc.nat(2)).map(([blocks, near]) => 512 * blocks - 1 + near),
);
const name = fc.constantFrom(...[1, 12, 13, 200, 201, 202, 250].map((length) => 'n'.repeat(length)));
const action = fc.constantFrom('write', 'write', 'write', 'truncate', 'remove', 'rename', 'remount');

test.for(['rfs', 'dosfs'])('%s holds what a map of buffers does, and loses no space', (kind) => {
  const { format, open } = kinds[kind];
  const steps = fc.array(fc.tuple(action, name, name, size, size), { minLength: 10, maxLength: 40 });
  const property = fc.property(steps, (steps) => {
    const image = Buffer.alloc(DISK_BYTES, 0x5a);
    runAtOnce(format(diskOn(image)));
    let volume = runAtOnce(open(diskOn(image)));
    const { freeBytes } = volume.usage();
    const top = () => ({ directory: volume.root, name: 'top' });
    volume.create(top(), { type: 'directory', mode: 0o755, uid: 0, gid: 0 });
    const entry = (name) => ({ directory: volume.lookup(volume.root, 'top'), name });
    const nodeOf = (name) => volume.lookup(entry(name).directory, name);
    const model = new Map();
    const withContent = (name, use) => {
      if (!model.has(name)) volume.create(entry(name), { type: 'file', mode: 0o644, uid: 0, gid: 0 });
      model.set(name, model.get(name) ?? Buffer.alloc(0));
      const content = volume.open(nodeOf(name), true);
      try {
        model.set(name, use(content, model.get(name)));
      } finally {
        content.close();
      }
    };
    const actions = {
      write: (name, _, offset, length) =>
        withContent(name, (content, old) => {
          const count = content.write(offset, DATA.subarray(0, length || 1));
          const bytes = Buffer.concat([old], Math.max(old.length, offset + count)).fill(0, old.length);
          DATA.copy(bytes, offset, 0, count);
          return bytes;
        }),
      truncate: (name, _, length) =>
        withContent(name, (content, old) => {
          content.truncate(length);
          return Buffer.concat([old, Buffer.alloc(length)]).subarray(0, length);
        }),
      remove: (name) => model.delete(name) && volume.remove(entry(name), nodeOf(name)),
      rename(name, other) {
        if (!model.has(name) || model.has(other)) return;
        volume.rename(entry(name), entry(other), nodeOf(name));
        model.set(other, model.get(name)).delete(name);
      },
      remount() {
        volume = runAtOnce(open(diskOn(image)));
        expect(volume.damage).toBeUndefined();
        expect(volume.list(entry('').directory).sort()).toEqual([...model.keys()].sort());
        for (const [name, bytes] of model) {
          const content = volume.open(nodeOf(name), false);
          expect(bytes.equals(content.read(0, DISK_BYTES))).toBe(true);
          content.close();
        }
      },
    };
    for (const [action, ...values] of [...steps, ['remount']]) {
      try {
        actions[action](...values);
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
    }
    for (const name of [...model.keys()]) actions.remove(name);
    volume.remove(top(), volume.lookup(volume.root, 'top'));
    expect(runAtOnce(open(diskOn(image))).usage().freeBytes).toBe(freeBytes);
  });
  return check(property, { numRuns: 60 });
});

test.for(['rfs', 'dosfs'])('%s keeps a removed file until it is closed', (kind) => {
  const disk = diskOn(Buffer.alloc(DISK_BYTES));
  runAtOnce(kinds[kind].format(disk));
  const volume = runAtOnce(kinds[kind].open(disk));
  const { freeBytes } = volume.usage();
  const entry = { directory: volume.root, name: 'file' };
  const node = volume.create(entry, { type: 'file', mode: 0o644, uid: 0, gid: 0 });
  const content = volume.open(node, true);
  volume.remove(entry, node);
  content.write(0, DATA);
  expect([volume.list(volume.root), DATA.equals(content.read(0, DISK_BYTES))]).toEqual([[], true]);
  content.close();
  expect(volume.usage().freeBytes).toBe(freeBytes);
});
