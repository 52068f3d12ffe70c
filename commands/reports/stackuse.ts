import type { Application } from '../../src/app/application.js';
import { applications } from '../../src/app/registry.js';
import { hex32 } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Command } from '../../src/shell/command.js';

/** The stack checker's guard pattern takes this much at the low end of each stack. */
const GUARD_BYTES = 16;
const UNKNOWN = 'N/A';

interface Row {
  readonly id: number;
  readonly label: string;
  readonly low?: number;
  readonly current?: number;
  readonly bytes?: number;
  readonly usedBytes?: number;
}

/** The stack that the thread's C really has, if it has run any. */
function measured(thread: Thread, app: Application | undefined): Row | undefined {
  const { stack, activations } = app?.contextOf(thread) ?? {};
  if (!stack) return undefined;
  const { id, label } = thread;
  const { bottom, top, mark } = stack;
  return {
    id,
    label,
    low: bottom,
    current: activations?.at(-1)?.stackPointer,
    bytes: top - bottom,
    usedBytes: top - mark,
  };
}

/** A session has no stack. */
function declared({ id, label, stack, stackBytes, stackUsedBytes }: Thread): Row {
  const bytes = stackBytes > 0 ? stackBytes - GUARD_BYTES : undefined;
  return { id, label, low: stack && stack.address + GUARD_BYTES, bytes, usedBytes: stackUsedBytes };
}

function format({ id, label, low, current, bytes, usedBytes }: Row): string {
  const addresses = [low, low === undefined ? undefined : low + (bytes ?? 0) - 1, current];
  return [
    hex32(id),
    printable(label).padEnd(21),
    ...addresses.map((address) => (address === undefined ? UNKNOWN : hex32(address)).padEnd(10)),
    ...[bytes, usedBytes].map((size) => String(size ?? UNKNOWN).padStart(6)),
  ].join(' ');
}

export const stackuse: Command = {
  name: 'stackuse',
  topic: 'rtems',
  summary: "show where each task's stack is, its size, and how much has been used",
  details:
    "For an application's task, USED is the most that its C has needed here. A board needs more, since it " +
    "saves registers there and runs RTEMS itself on it. For a task of commands, it is what 'task stack' has declared.",
  stock: true,
  raw: true,
  run(shell) {
    const { kernel } = shell;
    const app = applications.get(shell.target);
    const bytes = kernel.configuration.interruptStackBytes - GUARD_BYTES;
    const rows = [
      ...kernel.tasks.all().map((thread) => measured(thread, app) ?? declared(thread)),
      ...kernel.processors.online.map(({ index }) => ({ id: index, label: 'Interrupt Stack', bytes })),
    ];
    const why = app
      ? "not measured, because only the application's tasks run on their stacks"
      : 'not modelled, because no machine code runs';
    return shell.writeLines([
      '                             STACK USAGE BY THREAD',
      'ID         NAME                  LOW        HIGH       CURRENT     AVAIL   USED',
      ...rows.map(format),
      ...(shell.strict ? [] : [`${UNKNOWN}: ${why}`]),
    ]);
  },
};
