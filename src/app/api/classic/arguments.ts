// What the directives of all managers share: ids, names, options and results.

import type { Job } from '../../../base/job.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Timespec } from '../../../clock/time-of-day.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { decodeName, type KernelObject, type ObjectTable } from '../../../kernel/objects.js';
import type { SchedulerInstance } from '../../../kernel/processors.js';
import { failed, type Outcome, type Status, type Timeout } from '../../../kernel/status.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { call, type Call, type Handler } from '../../call.js';
import type { Memory } from '../../memory.js';
import { struct } from '../../struct.js';

/** `RTEMS_PRIORITY`. */
export const BY_PRIORITY = 0x4;
const NO_WAIT = 0x1;
/** All nodes, this one by its number, and `RTEMS_SEARCH_LOCAL_NODE`. */
const LOCAL_NODES = [0, 1, 0x7fff_ffff];
const CPU_SET_WORD_BYTES = 4;

/** `struct timeval` is the same, with microseconds. */
const timespec = struct({ seconds: 'i64', nanoseconds: 'i32' });

export function readTimespec(memory: Memory, address: number): Timespec {
  return timespec.read(memory, address);
}

export function writeTimespec(memory: Memory, address: number, time: Timespec): void {
  timespec.write(memory, address, time);
}

export function timespecOf(durationNs: number): Timespec {
  return { seconds: Math.floor(durationNs / NS_PER_SECOND), nanoseconds: durationNs % NS_PER_SECOND };
}

export function timeoutOf(options: number, ticks: number): Timeout {
  return options & NO_WAIT ? 'nowait' : ticks;
}

/** Stores a directive's value, if it has one. */
export function store({ memory }: Application, address: number, outcome: Outcome<number>): Status {
  if (failed(outcome)) return outcome;
  memory.setU32(address, outcome);
  return 'RTEMS_SUCCESSFUL';
}

/** For a handler, that is the task that it has interrupted. */
export function selfOf({ executing, processors }: Kernel): Thread {
  return executing.kind === 'service' ? processors.online[0].executing : executing;
}

/** A thread of any API. 0 is `RTEMS_SELF`. */
export function threadOf({ kernel }: Application, id: number): Thread | undefined {
  return id === 0 ? selfOf(kernel) : kernel.tasks.get(id);
}

export function schedulerOf({ kernel }: Application, id: number): SchedulerInstance | undefined {
  return kernel.processors.instances.find((instance) => instance.id === id);
}

/** Only the first word counts, since there are at most 32 processors. Undefined for a size that no set has. */
export function readCpuSet(memory: Memory, address: number, bytes: number): number | undefined {
  if (bytes % CPU_SET_WORD_BYTES !== 0) return undefined;
  return bytes === 0 ? 0 : memory.u32(address);
}

/** False if the set cannot hold the mask. */
export function writeCpuSet(memory: Memory, address: number, bytes: number, mask: number): boolean {
  if (bytes % CPU_SET_WORD_BYTES !== 0) return false;
  memory.fill(address, bytes, 0);
  if (bytes > 0) memory.setU32(address, mask);
  return bytes > 0 || mask === 0;
}

/** A directive, which is declared without its result type. */
export function directive(declaration: string, handler: Handler): Call {
  return call(`rtems_status_code ${declaration}`, handler);
}

/** The directives that every class of objects has, and the steps that the others share. */
export class Manager<Item extends KernelObject> {
  constructor(
    /** As in `rtems_PREFIX_create`. */
    private readonly prefix: string,
    readonly table: (kernel: Kernel) => ObjectTable<Item>,
  ) {}

  get({ kernel }: Application, id: number): Item | undefined {
    return this.table(kernel).get(id);
  }

  /** Checks the name, then the place for the id, and creates the object with the allocator held. */
  create(
    app: Application,
    code: number,
    idAddress: number,
    make: (name: string) => Outcome<Item>,
  ): Status | Job<Status> {
    if (code === 0) return 'RTEMS_INVALID_NAME';
    if (idAddress === 0) return 'RTEMS_INVALID_ADDRESS';
    return app.kernel.allocator.holding(() => {
      const item = make(decodeName(code));
      if (failed(item)) return item;
      this.table(app.kernel).rename(item, code);
      return store(app, idAddress, item.id);
    });
  }

  ident(app: Application, code: number, node: number, idAddress: number): Status {
    if (idAddress === 0) return 'RTEMS_INVALID_ADDRESS';
    const item =
      code !== 0 && LOCAL_NODES.includes(node) ? this.table(app.kernel).identCode(code) : undefined;
    return store(app, idAddress, item?.id ?? 'RTEMS_INVALID_NAME');
  }

  /** Classes that can be global take a node. */
  identCall({ global = false } = {}): Call {
    return global
      ? directive(
          `rtems_${this.prefix}_ident(rtems_name name, uint32_t node, rtems_id *id)`,
          (app, name, node, id) => this.ident(app, name, node, id),
        )
      : directive(`rtems_${this.prefix}_ident(rtems_name name, rtems_id *id)`, (app, name, id) =>
          this.ident(app, name, 0, id),
        );
  }

  deleteCall(remove: (kernel: Kernel, item: Item) => Status): Call {
    return directive(`rtems_${this.prefix}_delete(rtems_id id)`, (app, id) =>
      app.kernel.allocator.holding(() => {
        const item = this.get(app, id);
        return item ? remove(app.kernel, item) : 'RTEMS_INVALID_ID';
      }),
    );
  }

  /** A directive that takes an id and nothing else. */
  simpleCall(verb: string, act: (kernel: Kernel, item: Item) => Status): Call {
    return directive(`rtems_${this.prefix}_${verb}(rtems_id id)`, (app, id) => {
      const item = this.get(app, id);
      return item ? act(app.kernel, item) : 'RTEMS_INVALID_ID';
    });
  }

  /** A directive that takes an id and the place for its result. */
  resultCall(
    verb: string,
    parameter: string,
    write: (app: Application, item: Item, address: number) => Status | void,
  ): Call {
    return directive(`rtems_${this.prefix}_${verb}(rtems_id id, ${parameter})`, (app, id, address) => {
      const item = this.get(app, id);
      if (address === 0) return 'RTEMS_INVALID_ADDRESS';
      return item ? (write(app, item, address) ?? 'RTEMS_SUCCESSFUL') : 'RTEMS_INVALID_ID';
    });
  }
}
