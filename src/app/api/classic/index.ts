import type { CallGroup } from '../../call.js';
import { configurationCalls } from '../../configuration/calls.js';
import { barrierCalls } from './barriers.js';
import { cbsCalls } from './cbs.js';
import { calendarCalls, clockCalls } from './clock.js';
import { coreCalls } from './core.js';
import { eventCalls, signalCalls } from './events.js';
import { extensionCalls } from './extensions.js';
import { fatalCalls } from './fatal.js';
import { interruptCalls } from './interrupts.js';
import { ioCalls } from './io.js';
import { lockCalls } from './locks.js';
import { partitionCalls, portCalls, regionCalls } from './memory-pools.js';
import { messageQueueCalls } from './message-queues.js';
import { objectCalls, workspaceCalls } from './objects.js';
import { periodCalls } from './periods.js';
import { cpuUsageCalls, printkCalls, stackCheckerCalls } from './reports.js';
import { schedulerCalls } from './schedulers.js';
import { semaphoreCalls } from './semaphores.js';
import { taskCalls } from './tasks.js';
import { timerCalls } from './timers.js';

export const groups: CallGroup[] = [
  taskCalls,
  schedulerCalls,
  interruptCalls,
  clockCalls,
  timerCalls,
  periodCalls,
  semaphoreCalls,
  barrierCalls,
  messageQueueCalls,
  eventCalls,
  signalCalls,
  partitionCalls,
  regionCalls,
  portCalls,
  ioCalls,
  printkCalls,
  fatalCalls,
  extensionCalls,
  objectCalls,
  workspaceCalls,
  cpuUsageCalls,
  stackCheckerCalls,
  lockCalls,
  cbsCalls,
  coreCalls,
  calendarCalls,
  configurationCalls,
];
