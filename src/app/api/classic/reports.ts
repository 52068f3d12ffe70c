// The console of `printk`, and the reports that an application prints.

import type { Job } from '../../../base/job.js';
import { makeConsoleInput } from '../../../drivers/console-input.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { periodReport } from '../../../kernel/reports/periods.js';
import { cpuUsageReport, processorReport } from '../../../kernel/reports/processors.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';

/** In the order of the enumeration in runtime/src/classic/reports.c. */
const REPORTS: readonly ((kernel: Kernel) => string[])[] = [cpuUsageReport, processorReport, periodReport];

const stackInformation = struct({
  id: 'u32',
  name: 'u32',
  begin: 'u32',
  size: 'u32',
  current: 'u32',
  used: 'u32',
});

/** The lines that a thread has yet to print. A report is taken at one instant. */
const makeReport = (): { lines: string[] } => ({ lines: [] });

function describeStack(
  app: Application,
  index: number,
  address: number,
  name: number,
  nameBytes: number,
): boolean {
  const task = app.kernel.tasks
    .all()
    .filter(({ stack }) => stack)
    .at(index);
  if (!task) return false;
  const { stack, activations } = app.contextOf(task);
  app.memory.setString(
    name,
    task.label
      .padEnd(4)
      .replace(/[^ -~]/g, '*')
      .slice(0, nameBytes - 1),
  );
  stackInformation.write(app.memory, address, {
    id: task.id,
    name,
    begin: stack?.bottom ?? task.stack?.address,
    size: stack ? stack.top - stack.bottom : task.stackBytes,
    current: activations.at(-1)?.stackPointer ?? 0,
    used: stack ? stack.top - stack.mark : 0,
  });
  return true;
}

/** What `getchark` has taken from the console, and has yet to give out. */
const makeTyped = (): { bytes: Uint8Array } => ({ bytes: new Uint8Array() });

function* pollConsole(app: Application): Job<number> {
  const typed = app.part(makeTyped);
  if (typed.bytes.length === 0)
    typed.bytes = (yield* app.target.part(makeConsoleInput).take(0)) ?? typed.bytes;
  const [first = -1] = typed.bytes;
  typed.bytes = typed.bytes.subarray(1);
  return first;
}

export const printkCalls: CallGroup = {
  name: 'rtems/bspIo',
  title: 'Kernel output',
  calls: [
    call('int __virtems_console_poll(void)', pollConsole),
    call(
      'void __virtems_console_write(const char *text, size_t size)',
      ({ console, memory, context }, text, size) => {
        const { thread, activations } = context;
        console.put(memory.read(text, size));
        const mayWait = thread.kind === 'task' && !thread.keepsProcessor && activations.at(-1)?.mayWait;
        return mayWait && !console.neverWaits ? console.drain() : undefined;
      },
    ),
  ],
};

export const cpuUsageCalls: CallGroup = {
  name: 'rtems/cpuuse',
  title: 'Processor usage',
  calls: [
    call('void rtems_cpu_usage_reset(void)', ({ kernel }) => kernel.cpuUsage.reset()),
    call('void __virtems_report_begin(unsigned report)', ({ kernel, context }, report) => {
      context.part(makeReport).lines = REPORTS[report]?.(kernel) ?? [];
    }),
    call('bool __virtems_report_line(char *buffer, size_t size)', ({ context, memory }, buffer, size) => {
      const line = context.part(makeReport).lines.shift();
      memory.write(buffer, Buffer.from(`${line ?? ''}\0`).subarray(0, size));
      memory.setU8(buffer + size - 1, 0);
      return line !== undefined;
    }),
  ],
};

export const stackCheckerCalls: CallGroup = {
  name: 'rtems/stackchk',
  title: 'The stack checker',
  calls: [
    call(
      'bool rtems_stack_checker_is_blown(void)',
      ({ context: { stack } }) => stack !== undefined && stack.mark < stack.bottom,
    ),
    call(
      'bool __virtems_describe_stack(size_t index, rtems_stack_checker_info *info, char *name, size_t name_size)',
      describeStack,
    ),
  ],
};
