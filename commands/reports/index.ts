import type { Command } from '../../src/shell/command.js';
import { config } from './config.js';
import { cpuinfo } from './cpuinfo.js';
import { cpuuse } from './cpuuse.js';
import { malloc, wkspace } from './heaps.js';
import { perioduse } from './perioduse.js';
import { rtems } from './rtems.js';
import { stackuse } from './stackuse.js';
import { top } from './top.js';
import { trace } from './trace.js';

export const reportCommands: readonly Command[] = [
  config,
  cpuinfo,
  cpuuse,
  malloc,
  perioduse,
  rtems,
  stackuse,
  top,
  trace,

  wkspace,
];
