import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PosixError } from '../../src/base/errno.js';
import { runAtOnce } from '../../src/base/job.js';
import { Clock } from '../../src/clock/clock.js';
import { FileSystem } from '../../src/fs/file-system.js';
import { ImageBuilder } from '../../src/fs/image.js';
import { encodeFrame, readFrames } from '../../src/fs/journal/frames.js';
import { TreeJournal } from '../../src/fs/journal/tree-journal.js';
import { check } from '../support/property.js';
import { noise } from './targets.js';

const builder = new ImageBuilder('image');
for (const name of ['a/a', 'a/b', 'b/a']) builder.addFile(name, 0o644, noise(70_000));
const image = builder.finish();

function withFile(files, path, use) {
  const file = files.open(path, 'c');
  use(file);
  file.close();
}

const changes = {
  mkdir: (files, path) => files.mkdir(path),
  unlink: (files, path) => files.unlink(path),
  rename: (files, path, other) => files.rename(path, other),
  link: (files, path, other) => files.link(path, other),
  chmod: (files, path, _, number) => files.chmod(path, 0o700 | (number & 0o77)),
  truncate: (files, path, _, number) => withFile(files, path, (file) => file.truncate(number)),
  write: (files, path, _, number) =>
    withFile(files, path, (file) => (file.seek(number), runAtOnce(file.write(`${number}`)))),
};

function describe(files, path) {
  const { type, mode, links, size, modifiedMs } = files.stat(path);
  if (type === 'file')
    return [mode, links, size, modifiedMs, runAtOnce(files.readFile(path)).toString('latin1')];
  const names = files.list(path).filter((name) => name !== 'dev');
  return [mode, Object.fromEntries(names.map((name) => [name, describe(files, `${path}/${name}`)]))];
}

test('a snapshot taken while the tree changes, followed by those changes, gives the tree', () => {
  const path = fc
    .array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 2 })
    .map((all) => all.join('/'));
  const step = fc.tuple(fc.constantFrom(...Object.keys(changes)), path, path, fc.nat(150_000));
  const steps = fc.array(step, { minLength: 10, maxLength: 30 });
  return check(
    fc.property(steps, steps, (before, during) => {
      let journal;
      let tail = [];
      const restore = (imfs) =>
        (journal = new TreeJournal(imfs)).record(
          (record) => tail.push(encodeFrame(record)),
          () => {},
        );
      const files = new FileSystem(new Clock(), image, { restore }).context();
      const apply = ([name, ...values]) => {
        try {
          changes[name](files, ...values);
        } catch (error) {
          if (!(error instanceof PosixError)) throw error;
        }
      };
      before.forEach(apply);
      tail = [];
      const snapshot = journal.snapshot();
      const pending = [...during];
      const frames = [];
      apply(pending.shift());
      for (const record of snapshot) {
        frames.push(encodeFrame(record));
        pending.splice(0, 1).forEach(apply);
      }
      pending.forEach(apply);
      const bytes = Buffer.concat([...frames, ...tail]);
      const replay = (imfs) => {
        const reader = new TreeJournal(imfs);
        readFrames(
          (offset, count) => bytes.subarray(offset, offset + count),
          0,
          (record) => reader.replay(record),
        );
        imfs.recount();
      };
      const restored = new FileSystem(new Clock(), image, { restore: replay }).context();
      expect(describe(restored, '/')).toEqual(describe(files, '/'));
    }),
    { numRuns: 150 },
  );
});
