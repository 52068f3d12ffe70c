import { limits } from '../../base/limits.js';
import type { ObjectClassName } from '../configuration.js';
import { group, type Option } from './option.js';

type Row = Omit<Option, 'name' | 'group'>;

function maximum(what: string): Row {
  return {
    type: 'maximum',
    default: 0,
    range: [0, limits.objectsPerClass],
    help: `${what} that can exist at once.`,
  };
}

function created(what: string, objectClass: ObjectClassName, command: string): Row {
  return { ...maximum(what), objectClass, effect: `One \`${command}\` more gives \`RTEMS_TOO_MANY\`.` };
}

export const objectOptions = group('Classic objects', {
  CONFIGURE_UNLIMITED_OBJECTS: {
    type: 'flag',
    help: 'Let each class of objects with no maximum of its own grow as needed.',
    effect: 'Creates succeed until the workspace runs out.',
  },
  CONFIGURE_UNLIMITED_ALLOCATION_SIZE: {
    type: 'integer',
    default: 8,
    range: [1, limits.objectsPerClass],
    help: 'Objects that an unlimited class grows by at a time.',
    effect: 'Each growth takes a block for that many objects from the workspace.',
  },
  CONFIGURE_MAXIMUM_TASKS: created('Tasks', 'tasks', 'task create'),
  CONFIGURE_MAXIMUM_SEMAPHORES: created('Semaphores', 'semaphores', 'sem create'),
  CONFIGURE_MAXIMUM_MESSAGE_QUEUES: created('Message queues', 'messageQueues', 'queue create'),
  CONFIGURE_MAXIMUM_BARRIERS: created('Barriers', 'barriers', 'barrier create'),
  CONFIGURE_MAXIMUM_PERIODS: created('Rate-monotonic periods', 'periods', 'period create'),
  CONFIGURE_MAXIMUM_TIMERS: created('Timers', 'timers', 'timer create'),
  CONFIGURE_MAXIMUM_PARTITIONS: created('Partitions', 'partitions', 'part create'),
  CONFIGURE_MAXIMUM_REGIONS: created('Regions', 'regions', 'region create'),
  CONFIGURE_MAXIMUM_PORTS: { ...maximum('Dual-ported memory areas'), objectClass: 'ports' },
  CONFIGURE_MAXIMUM_USER_EXTENSIONS: {
    ...created('Extension sets made at run time', 'userExtensions', 'extension create'),
    type: 'integer',
  },
});

export const posixOptions = group('POSIX objects', {
  CONFIGURE_MAXIMUM_POSIX_THREADS: { ...maximum('POSIX threads'), objectClass: 'posixThreads' },
  CONFIGURE_MAXIMUM_POSIX_SEMAPHORES: {
    ...maximum('Named POSIX semaphores'),
    objectClass: 'posixSemaphores',
  },
  CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES: {
    ...maximum('POSIX message queues'),
    objectClass: 'posixMessageQueues',
  },
  CONFIGURE_MAXIMUM_POSIX_TIMERS: { ...maximum('POSIX timers'), objectClass: 'posixTimers' },
  CONFIGURE_MAXIMUM_POSIX_SHMS: { ...maximum('POSIX shared memory objects'), objectClass: 'posixShms' },
  CONFIGURE_MAXIMUM_POSIX_KEYS: created('POSIX keys', 'keys', 'key create'),
  CONFIGURE_MAXIMUM_POSIX_KEY_VALUE_PAIRS: {
    ...maximum('Values of POSIX keys'),
    objectClass: 'keyValuePairs',
    help: 'Values of POSIX keys that can exist at once. By default, each thread can have one for each key.',
  },
  CONFIGURE_MAXIMUM_POSIX_QUEUED_SIGNALS: { ...maximum('Queued POSIX signals'), type: 'integer' },
});
