import { HEAP_BLOCK_HEADER_BYTES, workspaceBlockBytes } from '../config/workspace-size.js';
import { Chain, ChainNode } from './chain.js';

/** A run of an arena's bytes, header included. */
export class Block {
  readonly neighbours = new ChainNode<Block>(this);
  readonly freeNode = new ChainNode<Block>(this);

  constructor(
    public start: number,
    public bytes: number,
  ) {}

  get free(): boolean {
    return this.freeNode.chain !== undefined;
  }

  /** The first byte its user may write. */
  get address(): number {
    return this.start + HEAP_BLOCK_HEADER_BYTES;
  }
}

/** The counters of `Heap_Statistics`. */
export interface ArenaStatistics {
  freeBytes: number;
  minimumFreeBytes: number;
  maximumFreeBlocks: number;
  maximumSearch: number;
  lifetimeAllocatedBytes: number;
  lifetimeFreedBytes: number;
  searches: number;
  allocations: number;
  failedAllocations: number;
  frees: number;
}

/** A first-fit heap of addresses that joins free neighbours, as the workspace, the C heap and regions are. */
export class Arena {
  readonly statistics: ArenaStatistics;
  /** In address order. */
  readonly blocks = new Chain<Block>();
  readonly freeBlocks = new Chain<Block>();

  constructor(
    readonly start: number,
    readonly bytes: number,
  ) {
    const whole = new Block(start, bytes);
    this.blocks.append(whole.neighbours);
    this.freeBlocks.append(whole.freeNode);
    this.statistics = {
      freeBytes: bytes,
      minimumFreeBytes: bytes,
      maximumFreeBlocks: 1,
      maximumSearch: 0,
      lifetimeAllocatedBytes: 0,
      lifetimeFreedBytes: 0,
      searches: 0,
      allocations: 0,
      failedAllocations: 0,
      frees: 0,
    };
  }

  /** A block with room for that many bytes. */
  allocate(bytes: number): Block | undefined {
    return this.allocateBlock(workspaceBlockBytes(bytes));
  }

  /** A block of exactly that size, header included. */
  allocateBlock(blockBytes: number): Block | undefined {
    const { statistics } = this;
    const space = this.findSpace(blockBytes);
    if (!space) {
      statistics.failedAllocations++;
      return undefined;
    }
    statistics.allocations++;
    statistics.lifetimeAllocatedBytes += blockBytes;
    statistics.freeBytes -= blockBytes;
    statistics.minimumFreeBytes = Math.min(statistics.minimumFreeBytes, statistics.freeBytes);
    if (space.bytes > blockBytes) {
      const rest = new Block(space.start + blockBytes, space.bytes - blockBytes);
      this.blocks.insertAfter(space.neighbours, rest.neighbours);
      this.freeBlocks.insertAfter(space.freeNode, rest.freeNode);
      space.bytes = blockBytes;
    }
    this.freeBlocks.extract(space.freeNode);
    return space;
  }

  free(block: Block): void {
    const { statistics } = this;
    statistics.frees++;
    statistics.lifetimeFreedBytes += block.bytes;
    statistics.freeBytes += block.bytes;
    const before = block.neighbours.previous?.item;
    const after = block.neighbours.next?.item;
    this.freeBlocks.prepend(block.freeNode);
    if (after?.free) this.merge(after, block);
    if (before?.free) this.merge(before, after?.free ? after : block);
    statistics.maximumFreeBlocks = Math.max(statistics.maximumFreeBlocks, this.freeBlocks.length);
  }

  private findSpace(blockBytes: number): Block | undefined {
    let node = this.freeBlocks.first;
    let searched = 0;
    for (; node; node = node.next) {
      searched++;
      if (node.item.bytes >= blockBytes) break;
    }
    this.statistics.searches += searched;
    this.statistics.maximumSearch = Math.max(this.statistics.maximumSearch, searched);
    return node?.item;
  }

  private merge(survivor: Block, neighbour: Block): void {
    survivor.start = Math.min(survivor.start, neighbour.start);
    survivor.bytes += neighbour.bytes;
    this.blocks.extract(neighbour.neighbours);
    this.freeBlocks.extract(neighbour.freeNode);
  }
}
