import type { Errno } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { messageBufferBytes } from '../../../config/workspace-size.js';
import type { KernelObject } from '../../../kernel/objects.js';
import { PosixMessageQueue } from '../../../kernel/posix/message-queue.js';
import type { Deadline, Patience } from '../../../kernel/posix/waiting.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { spendOn } from '../libc/bytes.js';
import { O } from '../libc/files/flags.js';
import { deadlineAt, fail, giveIfWanted, openingOf, readName, unlinkFrom, withErrno } from './arguments.js';
import { signalEvent } from './signals.js';
import { posixOf } from './state.js';

const MQ_PRIO_MAX = 32;
const DEFAULT_SIZE = { maximumMessages: 10, maximumBytes: 16 };

/** `struct mq_attr`. */
const queueAttributes = struct({ flags: 'i32', maximumMessages: 'i32', maximumBytes: 'i32', length: 'i32' });

function create(
  app: Application,
  object: KernelObject,
  flags: number,
  attributes: number,
): PosixMessageQueue | Errno {
  const { maximumMessages, maximumBytes } =
    attributes === 0 ? DEFAULT_SIZE : queueAttributes.read(app.memory, attributes);
  if (maximumMessages <= 0 || maximumBytes <= 0) return 'EINVAL';
  const buffers = app.kernel.workspace.allocateBlock(messageBufferBytes(maximumMessages, maximumBytes));
  return buffers
    ? new PosixMessageQueue(app.kernel, object, { maximumMessages, maximumBytes }, buffers, flags)
    : 'ENOSPC';
}

/** A descriptor is the queue's id. */
function openQueue(
  app: Application,
  descriptor: number,
  refusedAccess?: number,
): PosixMessageQueue | undefined {
  const { messageQueues } = posixOf(app);
  const queue = messageQueues.table.get(descriptor);
  return queue && messageQueues.openCount(queue) > 0 && (queue.flags & O.ACCMODE) !== refusedAccess
    ? queue
    : undefined;
}

function patienceOf(queue: PosixMessageQueue, deadline: Deadline): Patience {
  return queue.flags & O.NONBLOCK ? 'nowait' : deadline;
}

function send(
  app: Application,
  descriptor: number,
  text: number,
  length: number,
  priority: number,
  deadline: Deadline,
): number | Job<number> {
  if (priority > MQ_PRIO_MAX) return fail(app, 'EINVAL');
  const queue = openQueue(app, descriptor, O.RDONLY);
  if (!queue) return fail(app, 'EBADF');
  if (length > queue.size.maximumBytes) return fail(app, 'EMSGSIZE');
  spendOn(app, length);
  return withErrno(
    app,
    queue.send({ bytes: app.memory.read(text, length), priority }, patienceOf(queue, deadline)),
  );
}

function* receive(
  app: Application,
  descriptor: number,
  buffer: number,
  room: number,
  priority: number,
  deadline: Deadline,
): Job<number> {
  const queue = openQueue(app, descriptor, O.WRONLY);
  if (!queue) return fail(app, 'EBADF');
  if (room < queue.size.maximumBytes) return fail(app, 'EMSGSIZE');
  const message = yield* queue.receive(patienceOf(queue, deadline));
  if (typeof message === 'string') return fail(app, message);
  app.memory.write(buffer, message.bytes);
  spendOn(app, message.bytes.length);
  giveIfWanted(app, priority, message.priority);
  return message.bytes.length;
}

function describe(app: Application, { flags, size, length }: PosixMessageQueue, address: number): 0 {
  if (address !== 0) queueAttributes.write(app.memory, address, { flags, ...size, length });
  return 0;
}

export const messageQueueCalls: CallGroup = {
  name: 'posix/mqueue',
  title: 'POSIX message queues',
  calls: [
    call('mqd_t mq_open(const char *name, int flags, ...)', (app, name, flags, rest) => {
      const path = readName(app, name);
      if (typeof path === 'string') return fail(app, path);
      const make = (id: number): PosixMessageQueue | Errno =>
        create(app, { id, ...path }, flags, rest && app.memory.u32(rest + 4));
      const queue = posixOf(app).messageQueues.open(path.name, openingOf(flags, make));
      return typeof queue === 'string' ? fail(app, queue) : queue.id;
    }),
    call('int mq_close(mqd_t queue)', (app, descriptor) => {
      const queue = openQueue(app, descriptor);
      if (!queue) return fail(app, 'EBADF');
      posixOf(app).messageQueues.close(queue);
      return 0;
    }),
    call('int mq_unlink(const char *name)', (app, name) => unlinkFrom(app, posixOf(app).messageQueues, name)),
    call(
      'int mq_send(mqd_t queue, const char *message, size_t length, unsigned priority)',
      (app, queue, message, length, priority) => send(app, queue, message, length, priority, Infinity),
    ),
    call(
      'int mq_timedsend(mqd_t queue, const char *message, size_t length, unsigned priority, const struct timespec *deadline)',
      (app, queue, message, length, priority, deadline) =>
        send(app, queue, message, length, priority, deadlineAt(app, deadline)),
    ),
    call(
      'ssize_t mq_receive(mqd_t queue, char *buffer, size_t size, unsigned *priority)',
      (app, queue, buffer, size, priority) => receive(app, queue, buffer, size, priority, Infinity),
    ),
    call(
      'ssize_t mq_timedreceive(mqd_t queue, char *buffer, size_t size, unsigned *priority, const struct timespec *deadline)',
      (app, queue, buffer, size, priority, deadline) =>
        receive(app, queue, buffer, size, priority, deadlineAt(app, deadline)),
    ),
    // RTEMS sends the event's signal, whatever kind of notification it asks for.
    call('int mq_notify(mqd_t queue, const struct sigevent *event)', (app, descriptor, event) => {
      const queue = openQueue(app, descriptor);
      if (!queue) return fail(app, 'EBADF');
      if (event !== 0 && queue.notify) return fail(app, 'EBUSY');
      const signal = event && signalEvent.read(app.memory, event).signal;
      queue.notify = event === 0 ? undefined : () => void posixOf(app).signals.send(signal);
      return 0;
    }),
    call('int mq_getattr(mqd_t queue, struct mq_attr *attributes)', (app, descriptor, attributes) => {
      const queue = openQueue(app, descriptor);
      return attributes === 0
        ? fail(app, 'EINVAL')
        : queue
          ? describe(app, queue, attributes)
          : fail(app, 'EBADF');
    }),
    call(
      'int mq_setattr(mqd_t queue, const struct mq_attr *attributes, struct mq_attr *previous)',
      (app, descriptor, attributes, previous) => {
        const queue = openQueue(app, descriptor);
        if (attributes === 0 || !queue) return fail(app, attributes === 0 ? 'EINVAL' : 'EBADF');
        describe(app, queue, previous);
        queue.flags = app.memory.i32(attributes);
        return 0;
      },
    ),
  ],
};
