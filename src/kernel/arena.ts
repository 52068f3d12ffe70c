import { alignUp } from '../base/numbers.js';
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

  get end(): number {
    return this.start + this.bytes;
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
  resizes: number;
}

/** A first-fit heap of addresses that joins free neighbours, as the workspace, the C heap and regions are. */
export class Arena {
  readonly statistics: ArenaStatistics;
  /** In address order. */
  readonly blocks = new Chain<Block>();
  readonly freeBlocks = new Chain<Block>();

  constructor(
    readonly start: number,
    public bytes: number,
    /** A rest smaller than this is no block of its own: it goes with the one that is handed out. */
    private readonly smallestRestBytes = 1,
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
      resizes: 0,
    };
  }

  /** A block with room for that many bytes. */
  allocate(bytes: number): Block | undefined {
    return this.allocateBlock(workspaceBlockBytes(bytes));
  }

  /** A block of that size, header included, or a whole free space that has `leastBytes`. */
  allocateBlock(blockBytes: number, leastBytes = blockBytes): Block | undefined {
    return this.allocateWhere(blockBytes, leastBytes, (space) => space.start);
  }

  /** As `allocate`, at a multiple of `alignment`, and across no multiple of `boundary`. 0 waives either. */
  allocateAligned(bytes: number, alignment: number, boundary = 0): Block | undefined {
    if (boundary !== 0 && boundary < bytes) return undefined;
    const step = alignment || HEAP_BLOCK_HEADER_BYTES;
    const blockBytes = workspaceBlockBytes(bytes);
    return this.allocateWhere(blockBytes, blockBytes, (space) => {
      let address = alignUp(space.address, step);
      while (address < space.end) {
        const nextBoundary = boundary === 0 ? Infinity : alignUp(address + 1, boundary);
        if (address + bytes <= nextBoundary) break;
        address = alignUp(nextBoundary, step);
      }
      return address - HEAP_BLOCK_HEADER_BYTES;
    });
  }

  /** Gives a block that size, header included, if it can stay where it is. */
  resizeBlock(block: Block, blockBytes: number, leastBytes = blockBytes): boolean {
    const after = this.freeAfter(block);
    const roomBytes = block.bytes + (after?.bytes ?? 0);
    if (roomBytes < leastBytes) return false;
    const growth = this.shareOf(roomBytes, blockBytes) - block.bytes;
    if (after && growth > 0) this.merge(block, this.take(after, growth));
    else if (growth < 0) this.giveBack(this.split(block, block.bytes + growth));
    // As in RTEMS, what is left behind it is searched first.
    const rest = this.freeAfter(block)?.freeNode;
    if (rest) {
      this.freeBlocks.extract(rest);
      this.freeBlocks.prepend(rest);
    }
    this.statistics.resizes++;
    return true;
  }

  free(block: Block): void {
    this.statistics.frees++;
    this.giveBack(block);
  }

  /** Adds memory that is no part of the arena yet, and need not touch it. */
  extend(start: number, bytes: number): void {
    const added = new Block(start, bytes);
    let before = this.blocks.last;
    while (before && before.item.start > start) before = before.previous;
    if (before) this.blocks.insertAfter(before, added.neighbours);
    else this.blocks.prepend(added.neighbours);
    this.bytes += bytes;
    this.giveBack(added);
    // As in RTEMS, the new memory is searched last.
    const first = this.freeBlocks.first as ChainNode<Block>;
    this.freeBlocks.extract(first);
    this.freeBlocks.append(first);
    this.statistics.lifetimeFreedBytes -= bytes;
  }

  /** `startIn` says where the block would begin in a free space. */
  private allocateWhere(
    blockBytes: number,
    leastBytes: number,
    startIn: (space: Block) => number,
  ): Block | undefined {
    const { statistics } = this;
    let node = this.freeBlocks.first;
    let searched = 0;
    for (; node; node = node.next) {
      searched++;
      if (startIn(node.item) + leastBytes <= node.item.end) break;
    }
    statistics.searches += searched;
    statistics.maximumSearch = Math.max(statistics.maximumSearch, searched);
    if (!node) {
      statistics.failedAllocations++;
      return undefined;
    }
    statistics.allocations++;
    const gap = startIn(node.item) - node.item.start;
    const space = gap > 0 ? this.split(node.item, gap) : node.item;
    return this.take(space, this.shareOf(space.bytes, blockBytes));
  }

  /** How much of the room goes to a block that wants that many bytes. */
  private shareOf(roomBytes: number, blockBytes: number): number {
    return roomBytes - blockBytes < this.smallestRestBytes ? roomBytes : blockBytes;
  }

  /** Turns the first bytes of a free space into a block in use. */
  private take(space: Block, bytes: number): Block {
    const { statistics } = this;
    if (space.bytes > bytes) this.split(space, bytes);
    this.freeBlocks.extract(space.freeNode);
    statistics.lifetimeAllocatedBytes += bytes;
    statistics.freeBytes -= bytes;
    statistics.minimumFreeBytes = Math.min(statistics.minimumFreeBytes, statistics.freeBytes);
    statistics.maximumFreeBlocks = Math.max(statistics.maximumFreeBlocks, this.freeBlocks.length);
    return space;
  }

  private giveBack(block: Block): void {
    const { statistics } = this;
    statistics.lifetimeFreedBytes += block.bytes;
    statistics.freeBytes += block.bytes;
    const before = block.neighbours.previous?.item;
    const joinsBefore = before?.free && before.end === block.start;
    const after = this.freeAfter(block);
    this.freeBlocks.prepend(block.freeNode);
    if (after) this.merge(after, block);
    if (joinsBefore) this.merge(before, after ?? block);
    statistics.maximumFreeBlocks = Math.max(statistics.maximumFreeBlocks, this.freeBlocks.length);
  }

  private freeAfter(block: Block): Block | undefined {
    const after = block.neighbours.next?.item;
    return after?.free && after.start === block.end ? after : undefined;
  }

  /** Cuts a block down to that size. Returns the rest, which is free if the block is. */
  private split(block: Block, bytes: number): Block {
    const rest = new Block(block.start + bytes, block.bytes - bytes);
    this.blocks.insertAfter(block.neighbours, rest.neighbours);
    if (block.free) this.freeBlocks.insertAfter(block.freeNode, rest.freeNode);
    block.bytes = bytes;
    return rest;
  }

  private merge(survivor: Block, neighbour: Block): void {
    survivor.start = Math.min(survivor.start, neighbour.start);
    survivor.bytes += neighbour.bytes;
    this.blocks.extract(neighbour.neighbours);
    if (neighbour.free) this.freeBlocks.extract(neighbour.freeNode);
  }
}
