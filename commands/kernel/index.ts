import type { Command } from '../../src/shell/command.js';
import { barrier } from './barrier.js';
import { chain } from './chain.js';
import { event } from './event.js';
import { extension } from './extension.js';
import { key } from './key.js';
import { log } from './log.js';
import { part, region } from './memory-pools.js';
import { dname, driver, fatal, itask, object, rtrace } from './monitor.js';
import { period } from './period.js';
import { queue } from './queue.js';
import { regulator } from './regulator.js';
import { sem, sema } from './sem.js';
import { signal } from './signal.js';
import { task, work } from './task.js';
import { timer } from './timer.js';

export const kernelCommands: readonly Command[] = [
  task,
  work,
  log,
  sem,
  sema,
  barrier,
  queue,
  event,
  signal,
  period,
  timer,
  part,
  region,
  chain,
  regulator,
  key,
  extension,
  object,
  itask,
  driver,
  dname,
  fatal,
  rtrace,
];
