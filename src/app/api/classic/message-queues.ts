import type { Job } from '../../../base/job.js';
import {
  BinaryMessage,
  type MessageQueue,
  queueStorageBytes,
} from '../../../kernel/managers/message-queues.js';
import { failed, type Outcome, type Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import type { Call, CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { BY_PRIORITY, directive, Manager, store, timeoutOf } from './arguments.js';

const queueConfig = struct({
  name: 'u32',
  count: 'u32',
  size: 'u32',
  area: 'u32',
  areaBytes: 'u32',
  free: 'u32',
  attributes: 'u32',
});

const queues = new Manager<MessageQueue>('message_queue', (kernel) => kernel.messageQueues.table);

/** The kernel keeps the messages itself, so the area is only checked and given back. */
function construct(app: Application, address: number, id: number): Status | Job<Status> {
  if (address === 0) return 'RTEMS_INVALID_ADDRESS';
  const {
    name: code,
    count,
    size,
    area,
    areaBytes,
    free,
    attributes,
  } = queueConfig.read(app.memory, address);
  const fits = area !== 0 && areaBytes === queueStorageBytes(count, size);
  const storage = fits ? { release: () => free !== 0 && app.callAtOnce(free, area) } : 'RTEMS_UNSATISFIED';
  const byPriority = (attributes & BY_PRIORITY) !== 0;
  return queues.create(app, code, id, (name) =>
    app.kernel.messageQueues.create(name, count, size, { byPriority, storage }),
  );
}

function readMessage(
  app: Application,
  id: number,
  buffer: number,
  size: number,
): Outcome<[MessageQueue, BinaryMessage]> {
  const queue = queues.get(app, id);
  if (buffer === 0) return 'RTEMS_INVALID_ADDRESS';
  if (!queue) return 'RTEMS_INVALID_ID';
  return size > queue.maximumBytes
    ? 'RTEMS_INVALID_SIZE'
    : [queue, new BinaryMessage(app.memory.read(buffer, size))];
}

function sendCall(verb: 'send' | 'urgent'): Call {
  return directive(
    `rtems_message_queue_${verb}(rtems_id id, const void *buffer, size_t size)`,
    (app, id, buffer, size) => {
      const sent = readMessage(app, id, buffer, size);
      return failed(sent) ? sent : app.kernel.messageQueues.send(...sent, verb === 'urgent');
    },
  );
}

function* broadcast(app: Application, id: number, buffer: number, size: number, count: number): Job<Status> {
  const sent = count === 0 ? 'RTEMS_INVALID_ADDRESS' : readMessage(app, id, buffer, size);
  return failed(sent) ? sent : store(app, count, yield* app.kernel.messageQueues.broadcast(...sent));
}

function* receive(
  app: Application,
  id: number,
  buffer: number,
  size: number,
  options: number,
  ticks: number,
): Job<Status> {
  const queue = queues.get(app, id);
  if (buffer === 0 || size === 0) return 'RTEMS_INVALID_ADDRESS';
  if (!queue) return 'RTEMS_INVALID_ID';
  const message = yield* app.kernel.messageQueues.receive(queue, timeoutOf(options, ticks));
  if (failed(message)) return message;
  app.memory.write(buffer, message.data ?? Buffer.from(message.text));
  return store(app, size, message.bytes);
}

export const messageQueueCalls: CallGroup = {
  name: 'rtems/message',
  title: 'Message queues',
  calls: [
    directive(
      'rtems_message_queue_create(rtems_name name, uint32_t count, size_t maximum_size, rtems_attribute attributes, rtems_id *id)',
      (app, code, count, size, attributes, id) =>
        queues.create(app, code, id, (name) =>
          app.kernel.messageQueues.create(name, count, size, {
            byPriority: (attributes & BY_PRIORITY) !== 0,
          }),
        ),
    ),
    directive(
      'rtems_message_queue_construct(const rtems_message_queue_config *config, rtems_id *id)',
      construct,
    ),
    queues.identCall({ global: true }),
    queues.deleteCall((kernel, queue) => kernel.messageQueues.delete(queue)),
    sendCall('send'),
    sendCall('urgent'),
    directive(
      'rtems_message_queue_broadcast(rtems_id id, const void *buffer, size_t size, uint32_t *count)',
      broadcast,
    ),
    directive(
      'rtems_message_queue_receive(rtems_id id, void *buffer, size_t *size, rtems_option options, rtems_interval timeout)',
      receive,
    ),
    queues.resultCall('get_number_pending', 'uint32_t *count', (app, { pending }, address) =>
      store(app, address, pending.length),
    ),
    queues.resultCall('flush', 'uint32_t *count', (app, queue, address) =>
      store(app, address, app.kernel.messageQueues.flush(queue)),
    ),
  ],
};
