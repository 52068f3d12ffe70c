import type { Job } from '../../base/job.js';
import { alignUp } from '../../base/numbers.js';
import { HEAP_BLOCK_HEADER_BYTES } from '../../config/workspace-size.js';
import { Arena, type Block } from '../arena.js';
import type { Kernel } from '../kernel.js';
import { Loans } from '../loans.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import type { Outcome, Status, Timeout } from '../status.js';
import type { Thread } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';

const SMALLEST_PAGE_BYTES = 8;
/** A free block holds its header and two pointers. */
const SMALLEST_BLOCK_BYTES = 16;
/** A used block may also fill the first word of the next one's header, so it costs only this much. */
const SEGMENT_OVERHEAD_BYTES = 4;

export interface Region extends KernelObject {
  readonly area: Block;
  readonly bytes: number;
  readonly pageBytes: number;
  readonly arena: Arena;
  readonly segments: Map<number, Block>;
  readonly loans: Loans;
  readonly queue: WaitQueue;
}

/** Lays a heap over the area so that every segment starts on a page. */
function arenaIn(address: number, bytes: number, pageBytes: number): Arena | undefined {
  const start = alignUp(address + HEAP_BLOCK_HEADER_BYTES, pageBytes) - HEAP_BLOCK_HEADER_BYTES;
  const usableBytes = Math.floor((address + bytes - start - HEAP_BLOCK_HEADER_BYTES) / pageBytes) * pageBytes;
  return usableBytes < SMALLEST_BLOCK_BYTES ? undefined : new Arena(start, usableBytes);
}

/** The Region Manager. A region's area comes from the C heap. */
export class Regions {
  readonly table: ObjectTable<Region>;
  private readonly wantedBytes = new WeakMap<Thread, number>();

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('regions');
  }

  create(name: string, bytes: number, askedPageBytes: number, byPriority = false): Outcome<Region> {
    const { heap, threads } = this.kernel;
    const pageBytes = alignUp(Math.max(askedPageBytes, 1), SMALLEST_PAGE_BYTES);
    return this.table.create(name, (id) => {
      if (bytes === 0) return 'RTEMS_INVALID_SIZE';
      const area = this.kernel.allocateArea(bytes);
      if (!area) return 'RTEMS_NO_MEMORY';
      const arena = arenaIn(area.address, bytes, pageBytes);
      if (!arena) {
        heap.free(area);
        return 'RTEMS_INVALID_SIZE';
      }
      const reason = {
        state: 'SEG',
        description: `a segment of region ${name}`,
        object: { id, name },
      } as const;
      const queue = new WaitQueue(threads, byPriority ? 'priority' : 'fifo', reason);
      return {
        id,
        name,
        area,
        bytes,
        pageBytes,
        arena,
        segments: new Map(),
        loans: new Loans(this.kernel.quota),
        queue,
      };
    });
  }

  /** Gives the segment's address. A request that fits now passes those that wait. */
  *getSegment(region: Region, bytes: number, timeout: Timeout): Job<Outcome<number>> {
    const { executing } = this.kernel;
    if (bytes === 0 || bytes > region.arena.bytes) return 'RTEMS_INVALID_SIZE';
    if (this.kernel.quota.exhausted) return 'RTEMS_NO_MEMORY';
    const address = this.allocate(region, bytes, executing);
    if (address !== undefined) return address;
    if (timeout === 'nowait') return 'RTEMS_UNSATISFIED';
    this.wantedBytes.set(executing, bytes);
    region.queue.enqueue(executing, timeout);
    yield;
    return executing.waitOutcome<number>();
  }

  /** Serves the waiters in order, up to the first whose request does not fit. */
  returnSegment(region: Region, address: number): Status {
    const segment = region.segments.get(address);
    if (!segment) return 'RTEMS_INVALID_ADDRESS';
    region.segments.delete(address);
    region.loans.end(address);
    region.arena.free(segment);
    for (let waiter = region.queue.first; waiter; waiter = region.queue.first) {
      const granted = this.allocate(region, this.wantedBytes.get(waiter) as number, waiter);
      if (granted === undefined) break;
      region.queue.wakeFirst(granted);
    }
    return 'RTEMS_SUCCESSFUL';
  }

  delete(region: Region): Status {
    if (region.segments.size > 0) return 'RTEMS_RESOURCE_IN_USE';
    if (!this.table.remove(region)) return 'RTEMS_INVALID_ID';
    region.queue.flush('RTEMS_OBJECT_WAS_DELETED');
    this.kernel.heap.free(region.area);
    return 'RTEMS_SUCCESSFUL';
  }

  private allocate(region: Region, bytes: number, borrower: Thread): number | undefined {
    const blockBytes = alignUp(
      Math.max(bytes + SEGMENT_OVERHEAD_BYTES, SMALLEST_BLOCK_BYTES),
      region.pageBytes,
    );
    const segment = region.arena.allocateBlock(blockBytes);
    if (!segment) return undefined;
    region.segments.set(segment.address, segment);
    region.loans.add(segment.address, borrower);
    return segment.address;
  }
}
