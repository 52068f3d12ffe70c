// The listings of RTEMS's monitor, with its columns.

import { UserError } from '../../src/base/errors.js';
import { hex } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { nearest } from '../../src/base/nearest.js';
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
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

const SEPARATOR = '-'.repeat(78);
const CLASS_SHIFT = 27;
const NODE_MASK = 0x00ff_0000;
const INDEX_MASK = 0xffff;

/** Text, and the column it starts in. A cell that is too wide pushes the next one along. */
type Cell = readonly [column: number, text: string];

function row(object: KernelObject, ...cells: Cell[]): string {
  return cells.reduce(
    (line, [column, text]) => `${line} `.padEnd(column) + printable(text),
    formatId(object.id),
  );
}

const decimal = (value: number, width = 4): string => String(value).padStart(width);
const attributes = (...names: (string | false | undefined)[]): string =>
  names.filter(Boolean).join(':') || 'DEFAULT';
const discipline = (queue: WaitQueue): string => attributes(queue.discipline !== 'fifo' && 'PR');

export function formatModes({ preemptible, timesliced }: TaskModes): string {
  return `${preemptible ? 'P' : 'nP'}:${timesliced ? 'T' : 'nT'}:A`;
}

function stateOf({ wait, suspended, dormant }: Thread): string {
  const blocked = [wait?.state, suspended && 'SUSP'];
  // RTEMS lists the states in the order of their bits.
  if (wait?.state === 'SEG') blocked.reverse();
  return [...blocked, dormant && 'DORM'].filter(Boolean).join(':') || 'READY';
}

function taskRow(task: Thread): string {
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
  const { kind, byPriority, inherit, ceiling } = semaphore.attributes;
  const { mutex } = semaphore;
  const kindName = { counting: undefined, binary: 'BI', simple: 'SB' }[kind];
  return row(
    semaphore,
    [11, semaphore.name],
    [18, attributes(byPriority && 'PR', kindName, inherit && 'IN', ceiling !== undefined && 'CE')],
    [30, decimal(ceiling ?? 0, 3)],
    [38, decimal(mutex ? Number(!mutex.owner) : semaphore.count)],
    [47, formatId(mutex?.owner?.id ?? 0)],
  );
}

function memoryRow(object: KernelObject, attribute: string, address: number, sizes: number[]): string {
  const cells = sizes.map((size, index): Cell => [40 + 10 * index, `0x${hex(size)}`]);
  return row(object, [11, object.name], [18, attribute], [30, hex(address, 8)], ...cells);
}

interface Listing {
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

/** RTEMS reads hexadecimal, and takes an id with no node for an index. Names are an addition. */
function idOf(shell: Shell, word: string, current: Listing, subcommands: readonly Action[]): number {
  const named = shell.strict ? undefined : current.table(shell.kernel).ident(word);
  if (named) return named.id;
  if (!shell.strict && !/^(0x)?[\da-f]{1,8}$/i.test(word)) {
    const guess = nearest(
      word,
      subcommands.map(({ name }) => name),
    );
    throw new UserError(`'${word}' is no subcommand, name or id${guess ? `; did you mean '${guess}'?` : ''}`);
  }
  const id = parseInt(word, 16) >>> 0;
  return (id & NODE_MASK) === 0 && id >>> CLASS_SHIFT === 0 ? current.idBase + (id & INDEX_MASK) : id;
}

/** An id's class decides how it is shown, whichever command was given it. */
function linesForIds(
  shell: Shell,
  words: readonly string[],
  own: Listing,
  subcommands: readonly Action[],
): string[] {
  const lines: string[] = [];
  let shown: Listing | undefined;
  for (const word of words) {
    const id = idOf(shell, word, shown ?? own, subcommands);
    const next = Object.values(listings).find(({ idBase }) => idBase >>> CLASS_SHIFT === id >>> CLASS_SHIFT);
    if (!next) return [...lines, `Invalid or unsupported type ${id >>> CLASS_SHIFT}`];
    if (next !== shown) lines.push(next.header, SEPARATOR);
    shown = next;
    const object = next.table(shell.kernel).get(id);
    if (object) lines.push(next.format(object));
  }
  return lines;
}

/** A command that lists its objects when it is given no subcommand. */
export function listingCommand(own: Listing, declaration: Omit<Command, 'run' | 'usage'>): Command {
  return {
    ...declaration,
    usage: '[ID...]',
    raw: true,
    run(shell, { words }): Job {
      if (words.length > 0)
        return shell.writeLines(linesForIds(shell, words, own, declaration.subcommands ?? []));
      return shell.writeLines([own.header, SEPARATOR, ...Array.from(own.table(shell.kernel), own.format)]);
    },
  };
}
