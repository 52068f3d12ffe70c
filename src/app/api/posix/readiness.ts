// `select` and `poll`, on devices and pipes. A regular file is always ready.
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { NS_PER_MS, NS_PER_SECOND, NS_PER_US } from '../../../clock/clock.js';
import { Fifo } from '../../../fs/fifo.js';
import type { OpenFile } from '../../../fs/open-file.js';
import { type PosixStatus, waitOn } from '../../../kernel/posix/waiting.js';
import type { Wait } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { onReadinessChange, readinessOf } from '../drivers/files.js';
import { descriptorsOf } from '../libc/files/descriptors.js';
import { readTimespec } from '../classic/arguments.js';
import { deadlineAfter, fail } from './arguments.js';
import { posixOf } from './state.js';

const POLL = { IN: 0x41, OUT: 0x04, HUP: 0x10, NVAL: 0x20 } as const;
const BITS_PER_WORD = 32;
const MOST_NAMED = 3;

const pollEntry = struct({ descriptor: 'i32', wanted: 'u16', found: 'u16' });

/** Waits until `count` gives more than 0, and gives that: 0 at the deadline, or -1 for a signal. */
function* awaitReadiness(
  app: Application,
  files: OpenFile[],
  deadlineNs: number,
  count: () => number,
): Job<number> {
  let found = count();
  if (found > 0) return found;
  const { kernel } = app;
  const thread = kernel.executing;
  const paths = [
    ...new Set(
      files.map(({ path, device }) => (device instanceof Fifo && path.includes('/.') ? 'a pipe' : path)),
    ),
  ];
  const wait: Wait = {
    state: 'EV',
    description:
      paths.length === 0
        ? 'time to pass'
        : `${paths.length > MOST_NAMED ? 'a descriptor' : paths.join(' or ')} to be ready`,
    named: true,
    interruptible: true,
    external: files.some(({ device }) => device && !(device instanceof Fifo)),
  };
  const subscriptions = files.map((file) =>
    onReadinessChange(app, file, () => thread.wait === wait && kernel.threads.wake(thread)),
  );
  let status: PosixStatus = 0;
  try {
    while (found === 0 && status === 0) {
      status = yield* posixOf(app).signals.interruptibly(waitOn(kernel, wait, deadlineNs));
      found = count();
    }
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
  return status === 'EINTR' ? fail(app, status) : found;
}

function* poll(app: Application, entries: number, length: number, timeoutMs: number): Job<number> {
  if (length > limits.polledDescriptors) return fail(app, 'EINVAL');
  const { memory, kernel } = app;
  const watched = Array.from({ length }, (_, index) => {
    const address = entries + index * pollEntry.bytes;
    return { address, ...pollEntry.read(memory, address) };
  });
  const fileOf = (descriptor: number): OpenFile | undefined =>
    descriptor < 0 ? undefined : descriptorsOf(app).find(descriptor)?.file;
  const eventsOf = (descriptor: number, wanted: number): number => {
    const file = fileOf(descriptor);
    if (!file) return descriptor < 0 ? 0 : POLL.NVAL;
    const { readable, writable, hungUp } = readinessOf(app, file);
    return (
      (((readable ? POLL.IN : 0) | (writable && !hungUp ? POLL.OUT : 0)) & wanted) | (hungUp ? POLL.HUP : 0)
    );
  };
  const files = watched.flatMap(({ descriptor }) => fileOf(descriptor) ?? []);
  return yield* awaitReadiness(
    app,
    files,
    timeoutMs < 0 ? Infinity : kernel.clock.nowNs + timeoutMs * NS_PER_MS,
    () => {
      let count = 0;
      for (const { address, descriptor, wanted } of watched) {
        const found = eventsOf(descriptor, wanted);
        pollEntry.write(memory, address, { found });
        if (found !== 0) count++;
      }
      return count;
    },
  );
}

/** `sets` are for reading, writing and exceptions, of which no device has any. */
function* select(
  app: Application,
  limit: number,
  sets: number[],
  deadlineNs: number | 'invalid',
): Job<number> {
  if (limit < 0 || deadlineNs === 'invalid') return fail(app, 'EINVAL');
  const { memory } = app;
  const descriptors = descriptorsOf(app);
  const length = Math.min(limit, limits.polledDescriptors);
  const wordOf = (set: number, descriptor: number): number =>
    set + 4 * Math.floor(descriptor / BITS_PER_WORD);
  const watched = sets.flatMap((set, kind) =>
    Array.from({ length: set === 0 ? 0 : length }, (_, descriptor) => descriptor)
      .filter((descriptor) => memory.u32(wordOf(set, descriptor)) & (1 << descriptor))
      .map((descriptor) => ({ set, kind, descriptor, file: descriptors.fileOf(descriptor) })),
  );
  const isReady = ({ kind, file }: (typeof watched)[number]): boolean => {
    const { readable, writable } = readinessOf(app, file);
    return [readable, writable, false][kind];
  };
  const found = yield* awaitReadiness(
    app,
    watched.map(({ file }) => file),
    deadlineNs,
    () => watched.filter(isReady).length,
  );
  for (const { set, descriptor } of found < 0 ? [] : watched.filter((each) => !isReady(each))) {
    memory.setU32(wordOf(set, descriptor), memory.u32(wordOf(set, descriptor)) & ~(1 << descriptor));
  }
  return found;
}

function deadlineAfterTimeval(app: Application, address: number): number | 'invalid' {
  const { seconds, nanoseconds: microseconds } = readTimespec(app.memory, address);
  const isValid = seconds >= 0 && microseconds >= 0 && microseconds * NS_PER_US < NS_PER_SECOND;
  return isValid ? app.kernel.clock.nowNs + seconds * NS_PER_SECOND + microseconds * NS_PER_US : 'invalid';
}

export const pollCalls: CallGroup = {
  name: 'posix/poll',
  title: 'Waiting for descriptors in a list',
  calls: [call('int poll(struct pollfd *entries, nfds_t count, int milliseconds)', poll)],
};

export const selectCalls: CallGroup = {
  name: 'posix/sys/select',
  title: 'Waiting for descriptors in sets',
  calls: [
    call(
      'int select(int limit, fd_set *reading, fd_set *writing, fd_set *exceptions, struct timeval *timeout)',
      (app, limit, reading, writing, exceptions, timeout) =>
        select(
          app,
          limit,
          [reading, writing, exceptions],
          timeout === 0 ? Infinity : deadlineAfterTimeval(app, timeout),
        ),
    ),
    call(
      'int pselect(int limit, fd_set *reading, fd_set *writing, fd_set *exceptions, const struct timespec *timeout, const sigset_t *mask)',
      function* (app, limit, reading, writing, exceptions, timeout, mask) {
        const { signals } = posixOf(app);
        const thread = app.kernel.executing;
        const blocked = signals.maskOf(thread);
        if (mask !== 0) signals.setMask(thread, app.memory.i32(mask));
        try {
          return yield* select(
            app,
            limit,
            [reading, writing, exceptions],
            timeout === 0 ? Infinity : deadlineAfter(app, timeout),
          );
        } finally {
          signals.setMask(thread, blocked);
        }
      },
    ),
  ],
};
