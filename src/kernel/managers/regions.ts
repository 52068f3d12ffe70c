import type { Job } from '../../base/job.js';
import { alignUp, UINT32_MAX } from '../../base/numbers.js';
import { HEAP_BLOCK_HEADER_BYTES } from '../../config/workspace-size.js';
import { Arena, type Block } from '../arena.js';
import type { Kernel } from '../kernel.js';
import { Loans } from '../loans.js';
import type { KernelObject, ObjectTable } from '../objects.js';
import type { Outcome, Status, Timeout } from '../status.js';
import type { Thread } from '../thread.js';
import { WaitQueue } from '../wait-queue.js';
import { poolArea, type PoolArea } from './pool-area.js';

const SMALLEST_PAGE_BYTES = 8;
/** A free block holds its header and two pointers. */
const SMALLEST_BLOCK_BYTES = 16;
/** A used block may also fill the first word of the next one's header, so it costs only this much. */
const SEGMENT_OVERHEAD_BYTES = 4;

/** Memory that was given to a region, and the part of it that blocks can fill. */
interface Extent {
  readonly address: number;
  readonly end: number;
  readonly firstBlock: number;
  readonly blocksEnd: number;
}

export interface Region extends KernelObject {
  readonly area: PoolArea;
  bytes: number;
  readonly extents: Extent[];
  readonly pageBytes: number;
  readonly arena: Arena;
  readonly segments: Map<number, Block>;
  readonly loans: Loans;
  readonly queue: WaitQueue;
}

/** Every segment starts on a page, and a last header ends the blocks. Undefined if no block fits. */
function layOut(address: number, bytes: number, pageBytes: number): Extent | undefined {
  const end = address + bytes;
  const firstBlock = alignUp(address + HEAP_BLOCK_HEADER_BYTES, pageBytes) - HEAP_BLOCK_HEADER_BYTES;
  const usableBytes = Math.floor((end - firstBlock - HEAP_BLOCK_HEADER_BYTES) / pageBytes) * pageBytes;
  if (usableBytes < SMALLEST_BLOCK_BYTES || end > UINT32_MAX) return undefined;
  return { address, end, firstBlock, blocksEnd: firstBlock + usableBytes };
}

/** RTEMS cuts a block with room for a whole header, but makes do with a free one that lacks its last word. */
function blockBytesFor({ pageBytes }: Region, bytes: number): [wanted: number, least: number] {
  const wanted = alignUp(Math.max(bytes + HEAP_BLOCK_HEADER_BYTES, SMALLEST_BLOCK_BYTES), pageBytes);
  return [wanted, bytes + SEGMENT_OVERHEAD_BYTES];
}

/** The Region Manager. */
export class Regions {
  readonly table: ObjectTable<Region>;
  private readonly wantedBytes = new WeakMap<Thread, number>();

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('regions');
  }

  /** Without an address, the area comes from the C heap. */
  create(
    name: string,
    bytes: number,
    askedPageBytes: number,
    byPriority = false,
    address?: number,
  ): Outcome<Region> {
    const { threads } = this.kernel;
    const pageBytes = alignUp(Math.max(askedPageBytes, 1), SMALLEST_PAGE_BYTES);
    return this.table.create(name, (id) => {
      if (bytes === 0) return 'RTEMS_INVALID_SIZE';
      const area = poolArea(this.kernel, bytes, address);
      if (!area) return 'RTEMS_NO_MEMORY';
      const extent = layOut(area.address, bytes, pageBytes);
      if (!extent) {
        area.release();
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
        extents: [extent],
        arena: new Arena(extent.firstBlock, extent.blocksEnd - extent.firstBlock, SMALLEST_BLOCK_BYTES),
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

  /** Memory that touches the region's own joins it without a seam. */
  extend(region: Region, address: number, bytes: number): Status {
    const { extents, pageBytes } = region;
    const added = layOut(address, bytes, pageBytes);
    if (!added || extents.some((extent) => address < extent.end && extent.address < added.end))
      return 'RTEMS_INVALID_ADDRESS';
    const firstBlock = extents.find((extent) => extent.end === address)?.blocksEnd ?? added.firstBlock;
    const blocksEnd = extents.find((extent) => extent.address === added.end)?.firstBlock ?? added.blocksEnd;
    extents.push(added);
    region.bytes += bytes;
    region.arena.extend(firstBlock, blocksEnd - firstBlock);
    return 'RTEMS_SUCCESSFUL';
  }

  /** How many bytes the segment's holder may use. */
  segmentBytes(region: Region, address: number): Outcome<number> {
    const segment = region.segments.get(address);
    return segment ? segment.bytes - SEGMENT_OVERHEAD_BYTES : 'RTEMS_INVALID_ADDRESS';
  }

  /** The segment stays where it is. */
  resizeSegment(region: Region, address: number, bytes: number): Status {
    const segment = region.segments.get(address);
    if (!segment) return 'RTEMS_INVALID_ADDRESS';
    if (!region.arena.resizeBlock(segment, ...blockBytesFor(region, bytes))) return 'RTEMS_UNSATISFIED';
    this.serveWaiters(region);
    return 'RTEMS_SUCCESSFUL';
  }

  returnSegment(region: Region, address: number): Status {
    const segment = region.segments.get(address);
    if (!segment) return 'RTEMS_INVALID_ADDRESS';
    region.segments.delete(address);
    region.loans.end(address);
    region.arena.free(segment);
    this.serveWaiters(region);
    return 'RTEMS_SUCCESSFUL';
  }

  delete(region: Region): Status {
    if (region.segments.size > 0) return 'RTEMS_RESOURCE_IN_USE';
    if (!this.table.remove(region)) return 'RTEMS_INVALID_ID';
    region.queue.flush('RTEMS_OBJECT_WAS_DELETED');
    region.area.release();
    return 'RTEMS_SUCCESSFUL';
  }

  /** In order, up to the first whose request does not fit. */
  private serveWaiters(region: Region): void {
    for (let waiter = region.queue.first; waiter; waiter = region.queue.first) {
      const granted = this.allocate(region, this.wantedBytes.get(waiter) as number, waiter);
      if (granted === undefined) break;
      region.queue.wakeFirst(granted);
    }
  }

  private allocate(region: Region, bytes: number, borrower: Thread): number | undefined {
    const segment = region.arena.allocateBlock(...blockBytesFor(region, bytes));
    if (!segment) return undefined;
    region.segments.set(segment.address, segment);
    region.loans.add(segment.address, borrower);
    return segment.address;
  }
}
