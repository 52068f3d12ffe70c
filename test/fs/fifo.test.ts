import { expect, test } from 'vitest';
import { Emitter } from '../../src/base/emitter.js';
import { runAtOnce } from '../../src/base/job.js';
import { Clock } from '../../src/clock/clock.js';
import { FileSystem } from '../../src/fs/file-system.js';
import { emptyImage } from '../../src/fs/image.js';
import { attach, noise, start } from './targets.js';

/** Files whose waits are plain yields, so that a test can step each job by itself. */
function files() {
  const waits = {
    signal: () => ({
      *wait() {
        yield;
      },
      notify() {},
    }),
    spawnService: (_, job) => runAtOnce(job),
  };
  return new FileSystem(new Clock(), emptyImage(), { waits }).context();
}

const READING = { readable: true, writable: false, nonBlocking: true };
const WRITING = { readable: false, writable: true, nonBlocking: true };

test.for(['reader', 'writer'])('two sessions meet at a FIFO when the %s comes first', async (first) => {
  const one = await start();
  const two = await attach(one.target);
  await one.target.files.write('/data', noise(100_000));
  await one.ok('mknod /queue p');
  const lines = ['cat /queue > /copy', 'cp /data /queue'];
  if (first === 'writer') lines.reverse();
  const waiting = one.ok(lines[0]);
  await expect.poll(() => two.ok('task')).toContain('EV');
  await Promise.all([waiting, two.ok(lines[1])]);
  expect(noise(100_000).equals(await one.target.files.read('/copy'))).toBe(true);
});

test('a non-blocking FIFO refuses where another would wait, and takes 512 bytes', () => {
  const context = files();
  context.mkfifo('/queue');
  expect(() => runAtOnce(context.openWaiting('/queue', WRITING))).toThrow('No such device or address');
  const reader = runAtOnce(context.openWaiting('/queue', READING));
  expect(runAtOnce(reader.read())).toHaveLength(0);
  const writer = runAtOnce(context.openWaiting('/queue', WRITING));
  expect(() => runAtOnce(reader.read())).toThrow('No more processes');
  expect(runAtOnce(writer.writeOnce(noise(500)))).toBe(500);
  expect(() => runAtOnce(writer.writeOnce(noise(13))), 'a short write is not split').toThrow(
    'No more processes',
  );
  expect(runAtOnce(writer.writeOnce(noise(513)))).toBe(12);
  expect([reader.readiness(), writer.readiness()]).toMatchObject([
    { readable: true, pendingBytes: 512 },
    { writable: false, hungUp: false },
  ]);
  reader.close();
  expect(() => runAtOnce(writer.write('x'))).toThrow('Broken pipe');
  writer.close();
  expect(runAtOnce(context.openWaiting('/queue', READING)).readiness().pendingBytes).toBe(0);
});

test('an open that is given up leaves no reader behind', () => {
  const context = files();
  context.mkfifo('/queue');
  const opening = context.openWaiting('/queue');
  expect(opening.next().done).toBe(false);
  opening.return();
  expect(() => runAtOnce(context.openWaiting('/queue', WRITING))).toThrow('No such device or address');
  expect(context.fileSystem.openFiles.size).toBe(0);
});

test('a pipe has no name, and ends when its last writer has closed', () => {
  const context = files();
  const [reading, writing] = runAtOnce(context.pipe());
  const copy = runAtOnce(context.reopen(writing));
  let changes = 0;
  reading.onReadinessChange(() => changes++);
  writing.close();
  const read = reading.read();
  expect([context.list('/tmp'), read.next().done]).toEqual([[], false]);
  copy.close();
  expect([runAtOnce(read).length, reading.readiness().hungUp, changes]).toEqual([0, true, 2]);
});

test('a device sees its open, flags, ioctl and close, whether or not the caller waits', () => {
  const context = files();
  const calls = [];
  context.fileSystem.addDevice('/dev/probe', {
    kind: 'character',
    readinessChanged: new Emitter(),
    *openChannel({ bits }) {
      yield;
      calls.push(`open ${bits}`);
    },
    ioctl: (request, address, { nonBlocking }) => request + address + Number(nonBlocking),
    *closeChannel() {
      yield;
      calls.push('close');
    },
  });
  const lazy = context.open('/dev/probe', { ...READING, bits: 1 });
  expect(runAtOnce(lazy.ioctl(10, 100))).toBe(111);
  lazy.close();
  runAtOnce(runAtOnce(context.openWaiting('/dev/probe', { ...WRITING, bits: 2 })).closeWaiting());
  expect(calls).toEqual(['open 1', 'close', 'open 2', 'close']);
  expect(() => runAtOnce(context.open('/dev/null').ioctl(1, 0))).toThrow('Not a character device');
});
