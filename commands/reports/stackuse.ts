import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { allThreads } from '../../src/kernel/tracing/cpu-usage.js';
import type { Command } from '../../src/shell/command.js';

/** The stack checker's guard pattern takes this much at the low end of each stack. */
const GUARD_BYTES = 16;
const UNKNOWN = 'N/A';

interface Stack {
  readonly id: number;
  readonly label: string;
  readonly stack?: { readonly address: number };
  /** 0 for a session, which has none. */
  readonly stackBytes: number;
  readonly stackUsedBytes?: number;
}

function row({ id, label, stack, stackBytes, stackUsedBytes }: Stack): string {
  const bounds = [GUARD_BYTES, stackBytes - 1].map((offset) =>
    stack ? hex32(stack.address + offset) : UNKNOWN,
  );
  const sizes = [stackBytes > 0 ? stackBytes - GUARD_BYTES : UNKNOWN, stackUsedBytes ?? UNKNOWN];
  return [
    hex32(id),
    printable(label).padEnd(21),
    ...[...bounds, UNKNOWN].map((address) => address.padEnd(10)),
    ...sizes.map((size) => String(size).padStart(6)),
  ].join(' ');
}

export const stackuse: Command = {
  name: 'stackuse',
  topic: 'rtems',
  summary: "show where each task's stack is, and its size",
  details:
    "No machine code runs, so no stack pointer moves. USED is what a task has declared with 'task stack'.",
  stock: true,
  raw: true,
  run(shell) {
    const { kernel } = shell;
    const stackBytes = kernel.configuration.interruptStackBytes;
    return shell.writeLines([
      '                             STACK USAGE BY THREAD',
      'ID         NAME                  LOW        HIGH       CURRENT     AVAIL   USED',
      ...allThreads(kernel).map(row),
      ...kernel.processors.online.map(({ index }) =>
        row({ id: index, label: 'Interrupt Stack', stackBytes }),
      ),
      ...(shell.strict ? [] : [`${UNKNOWN}: not modelled, because no machine code runs`]),
    ]);
  },
};
