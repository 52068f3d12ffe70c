// The listings of RTEMS's monitor, with its columns.

import { hex } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { extensionEvents } from '../../src/kernel/extensions.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import type { Semaphore } from '../../src/kernel/managers/semaphores.js';
import {
  formatId,
  objectClasses,
  type Directory,
  type KernelObject,
  type ObjectTable,
} from '../../src/kernel/objects.js';
import { visiblePriority } from '../../src/kernel/schedulers/scheduler.js';
import type { TaskModes, Thread } from '../../src/kernel/thread.js';
import type { WaitQueue } from '../../src/kernel/wait-queue.js';

/** Text, and the column it starts in. A cell that is too wide pushes the next one along. */
export type Cell = readonly [column: number, text: string];

export function joinCells(start: string, cells: readonly Cell[]): string {
  return cells.reduce((line, [column, text]) => `${line} `.padEnd(column) + printable(text), start);
}

function row(object: KernelObject, ...cells: Cell[]): string {
  return joinCells(formatId(object.id), cells);
}

const decimal = (value: number, width = 4): string => String(value).padStart(width);
const attributes = (...names: (string | false | undefined)[]): string =>
  names.filter(Boolean).join(':') || 'DEFAULT';
const discipline = (queue: WaitQueue): string => attributes(queue.discipline !== 'fifo' && 'PR');

export function formatModes({ preemptible, timesliced, asrEnabled }: TaskModes): string {
  return `${preemptible ? 'P' : 'nP'}:${timesliced ? 'T' : 'nT'}:${asrEnabled ? 'A' : 'nA'}`;
}

function stateOf({ wait, suspended, dormant }: Thread): string {
  const blocked = [wait?.state, suspended && 'SUSP'];
  // RTEMS lists the states in the order of their bits.
  if (wait?.state === 'SEG') blocked.reverse();
  return [...blocked, wait?.interruptible && 'IS', dormant && 'DORM'].filter(Boolean).join(':') || 'READY';
}

export function taskRow(task: Thread): string {
  const { name, label, wait, pendingEvents } = task;
  return row(
    task,
    [9, label === name ? name : `${name} ${label}`],
    [30, task.instance.name],
    [35, decimal(visiblePriority(task.priority), 3)],
    [39, stateOf(task)],
    [46, formatModes(task)],
    pendingEvents === 0 ? [55, 'NONE'] : [53, hex(pendingEvents, 8)],
    [62, wait?.object ? formatId(wait.object.id) : wait?.named ? wait.description : ''],
  );
}

function semaphoreRow(semaphore: Semaphore): string {
  const { kind, byPriority, inherit, ceiling, mrsp } = semaphore.attributes;
  const { mutex } = semaphore;
  const kindName = { counting: undefined, binary: 'BI', simple: 'SB' }[kind];
  return row(
    semaphore,
    [11, semaphore.name],
    [
      18,
      attributes(
        byPriority && 'PR',
        kindName,
        inherit && 'IN',
        ceiling !== undefined && (mrsp ? 'MR' : 'CE'),
      ),
    ],
    [30, decimal(mutex?.ceiling?.priority ?? ceiling ?? 0, 3)],
    [38, decimal(mutex ? Number(!mutex.owner) : semaphore.count)],
    [47, formatId(mutex?.owner?.id ?? 0)],
  );
}

function memoryRow(object: KernelObject, attribute: string, address: number, sizes: number[]): string {
  const cells = sizes.map((size, index): Cell => [40 + 10 * index, `0x${hex(size)}`]);
  return row(object, [11, object.name], [18, attribute], [30, hex(address, 8)], ...cells);
}

export interface Listing {
  readonly idBase: number;
  readonly header: string;
  table(kernel: Kernel): Required<Directory<KernelObject>>;
  format(object: KernelObject): string;
}

function listing<Item extends KernelObject>(
  objectClass: keyof typeof objectClasses,
  table: (kernel: Kernel) => ObjectTable<Item>,
  header: string,
  format: (object: Item) => string,
): Listing {
  return { idBase: objectClasses[objectClass].idBase, header, table, format };
}

export const listings = {
  tasks: listing(
    'tasks',
    (kernel) => kernel.tasks.table,
    'ID       NAME                 SHED PRI STATE  MODES    EVENTS WAITINFO',
    taskRow,
  ),
  semaphores: listing(
    'semaphores',
    (kernel) => kernel.semaphores.table,
    '  ID       NAME   ATTR        PRICEIL CURR_CNT HOLDID ',
    semaphoreRow,
  ),
  messageQueues: listing(
    'messageQueues',
    (kernel) => kernel.messageQueues.table,
    '  ID       NAME   ATTRIBUTES   PEND   MAXPEND  MAXSIZE',
    (queue) =>
      row(
        queue,
        [11, queue.name],
        [19, discipline(queue.receivers)],
        [31, decimal(queue.pending.length)],
        [39, decimal(queue.maximumMessages)],
        [48, decimal(queue.maximumBytes)],
      ),
  ),
  partitions: listing(
    'partitions',
    (kernel) => kernel.partitions.table,
    '  ID       NAME   ATTR        STARTADDR LENGTH    BUF_SIZE  USED_BLOCKS',
    (part) => memoryRow(part, 'DEFAULT', part.area.address, [part.bytes, part.bufferBytes, part.loans.size]),
  ),
  regions: listing(
    'regions',
    (kernel) => kernel.regions.table,
    '  ID       NAME   ATTR        STARTADDR LENGTH    PAGE_SIZE USED_BLOCKS',
    (region) =>
      memoryRow(region, discipline(region.queue), region.area.address, [
        region.bytes,
        region.pageBytes,
        region.segments.size,
      ]),
  ),
  extensions: listing(
    'userExtensions',
    (kernel) => kernel.extensions.table,
    '  ID       NAME',
    (extension) =>
      row(
        extension,
        [11, extension.name],
        [18, extensionEvents.filter((name) => extension.set[name]).join(' ')],
      ),
  ),
} as const;
