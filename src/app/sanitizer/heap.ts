import { hex32, plural } from '../../base/format.js';
import { HEAP_BLOCK_HEADER_BYTES } from '../../config/workspace-size.js';
import { Allocator } from '../api/libc/allocator.js';
import type { Application } from '../application.js';
import { Fault } from '../fault.js';
import {
  describeMoment,
  type Finding,
  type Moment,
  now,
  poisons,
  relativeTo,
  type Shadow,
} from './shadow.js';

/** After each block, if the heap has room. The next block's header adds to it. */
const GUARD_BYTES = 32;
/** Freed blocks are held back until they are this share of the heap, so that a stale pointer finds them free. */
const QUARANTINE_SHARE = 1 / 8;
const MOST_QUARANTINED_BLOCKS = 16_384;

interface Allocation {
  readonly address: number;
  readonly bytes: number;
  /** That of its guard. */
  readonly end: number;
  readonly allocated: Moment;
  freed?: Moment;
}

export class GuardedAllocator extends Allocator {
  private readonly allocations = new Map<number, Allocation>();
  /** The oldest first. */
  private readonly quarantine = new Set<Allocation>();
  private quarantinedBytes = 0;

  constructor(
    private readonly application: Application,
    private readonly shadow: Shadow,
  ) {
    super(application);
  }

  override allocate(bytes: number, alignment = 0, boundary = 0): number {
    if (bytes === 0) return 0;
    // A guard could make a block too large for its boundary.
    let address = boundary === 0 ? super.allocate(bytes + GUARD_BYTES, alignment) : 0;
    if (address === 0) {
      if (boundary === 0) this.emptyQuarantine();
      address = super.allocate(bytes, alignment, boundary);
    }
    if (address === 0) return 0;
    const end = address + super.usableBytes(address);
    this.shadow.set(address - HEAP_BLOCK_HEADER_BYTES, end, poisons.heap);
    this.shadow.set(address, address + bytes, 0);
    this.allocations.set(address, { address, bytes, end, allocated: now(this.application) });
    return address;
  }

  /** It moves the block if it can, so that the old pointer is seen to be stale. */
  override reallocate(address: number, bytes: number): number {
    if (address === 0) return this.allocate(bytes);
    const old = this.liveAt(address, 'realloc');
    const moved = this.allocate(bytes);
    if (moved === 0) return bytes <= old.bytes ? address : 0;
    this.application.memory.copy(moved, address, Math.min(bytes, old.bytes));
    this.free(address);
    return moved;
  }

  override free(address: number): void {
    if (address === 0) return;
    const allocation = this.liveAt(address, 'free');
    allocation.freed = now(this.application);
    this.shadow.set(address, allocation.end, poisons.heap);
    this.quarantine.add(allocation);
    this.quarantinedBytes += allocation.end - address;
    const mostBytes = this.application.kernel.heap.bytes * QUARANTINE_SHARE;
    for (const oldest of this.quarantine) {
      if (this.quarantinedBytes <= mostBytes && this.quarantine.size <= MOST_QUARANTINED_BLOCKS) break;
      this.release(oldest);
    }
  }

  /** A freed block keeps its size, so that `realloc` goes on to report it. */
  override usableBytes(address: number): number {
    return this.allocations.get(address)?.bytes ?? 0;
  }

  /** Gives the freed blocks back to the heap. */
  emptyQuarantine(): void {
    for (const allocation of this.quarantine) this.release(allocation);
  }

  explain(address: number): Finding | undefined {
    const allocation = this.around(address);
    if (!allocation) return undefined;
    const { freed, bytes } = allocation;
    const place = relativeTo(
      address,
      allocation.address,
      bytes,
      `a ${freed ? 'freed ' : ''}block of ${plural(bytes, 'byte')}`,
    );
    return { kind: freed ? 'use after free' : 'heap overrun', place, notes: this.historyOf(allocation) };
  }

  private around(address: number): Allocation | undefined {
    const all = [...this.allocations.values()];
    return all.find((each) => address >= each.address - HEAP_BLOCK_HEADER_BYTES && address < each.end);
  }

  private historyOf({ allocated, freed }: Allocation): string[] {
    const { application } = this;
    return [
      ...(freed ? describeMoment(application, 'the block was freed', freed) : []),
      ...describeMoment(application, 'the block was allocated', allocated),
    ];
  }

  private liveAt(address: number, caller: string): Allocation {
    const exact = this.allocations.get(address);
    if (exact && !exact.freed) return exact;
    const what = `${caller} of ${hex32(address)}`;
    if (exact) throw new Fault(`double free: ${what}, which is already freed`, this.historyOf(exact));
    const outer = this.around(address);
    if (!outer)
      throw new Fault(`invalid free: ${what}, which is no block of the heap, or was freed long ago`);
    const place = relativeTo(
      address,
      outer.address,
      outer.bytes,
      `a block of ${plural(outer.bytes, 'byte')}`,
    );
    throw new Fault(`invalid free: ${what}, ${place}`, this.historyOf(outer));
  }

  private release(allocation: Allocation): void {
    const { address, end } = allocation;
    this.quarantine.delete(allocation);
    this.allocations.delete(address);
    this.quarantinedBytes -= end - address;
    this.shadow.set(address - HEAP_BLOCK_HEADER_BYTES, end, 0);
    super.free(address);
  }
}
