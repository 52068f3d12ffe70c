import { hex32 } from '../../../base/format.js';
import { limits } from '../../../base/limits.js';
import { workspaceBlockBytes } from '../../../config/workspace-size.js';
import type { Block } from '../../../kernel/arena.js';
import type { Application } from '../../application.js';
import { Fault } from '../../fault.js';

/** About what RTEMS's heap takes for each free block that it looks at. */
const STEPS_PER_SEARCH = 8;

/** What `CONFIGURE_MALLOC_DIRTY` fills new blocks with. */
const DIRTY_BYTE = 0xcf;

export class NotAllocated extends Fault {}

/** The blocks of the C heap that C holds. Every allocation of the library passes here. 0 is a failure. */
export class Allocator {
  private readonly blocks = new Map<number, Block>();
  private readonly dirties: boolean;

  constructor(private readonly app: Application) {
    this.dirties = Boolean(app.kernel.configuration.options?.get('MALLOC_DIRTY'));
  }

  /** As in RTEMS, an interrupt handler gets nothing. */
  allocate(bytes: number, alignment = 0, boundary = 0): number {
    const { heap, interrupts } = this.app.kernel;
    if (bytes === 0 || interrupts.inProgress || this.blocks.size >= limits.heapBlocks) return 0;
    const { searches } = heap.statistics;
    const block =
      alignment || boundary ? heap.allocateAligned(bytes, alignment, boundary) : heap.allocate(bytes);
    this.app.spendSteps(STEPS_PER_SEARCH * (heap.statistics.searches - searches));
    if (!block) return 0;
    this.blocks.set(block.address, block);
    if (this.dirties) this.app.memory.fill(block.address, bytes, DIRTY_BYTE);
    return block.address;
  }

  /** Keeps the contents, in place if it can. After a failure the old block is as it was. */
  reallocate(address: number, bytes: number): number {
    if (address === 0) return this.allocate(bytes);
    const { kernel, memory } = this.app;
    const block = this.blockAt(address, 'realloc');
    if (kernel.interrupts.inProgress) return 0;
    if (kernel.heap.resizeBlock(block, workspaceBlockBytes(bytes))) return address;
    const moved = this.allocate(bytes);
    if (moved === 0) return 0;
    memory.copy(moved, address, this.usableBytes(address));
    this.free(address);
    return moved;
  }

  free(address: number): void {
    if (address === 0) return;
    this.app.kernel.heap.free(this.blockAt(address, 'free'));
    this.blocks.delete(address);
  }

  /** 0 for an address that is no block's. */
  usableBytes(address: number): number {
    return (this.blocks.get(address)?.end ?? address) - address;
  }

  private blockAt(address: number, caller: string): Block {
    const block = this.blocks.get(address);
    if (!block)
      throw new NotAllocated(`${caller} of ${hex32(address)}, which is not allocated or is already freed`);
    return block;
  }
}

const makeSlot = (): { allocator?: Allocator } => ({});

export function allocatorOf(app: Application): Allocator {
  return (app.part(makeSlot).allocator ??= new Allocator(app));
}

/** For the sanitizer, before anything is allocated. */
export function useAllocator(app: Application, allocator: Allocator): void {
  app.part(makeSlot).allocator = allocator;
}
