// Stands between an application's block driver, which may wait, and the file systems, which cannot.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { limits } from '../../../../base/limits.js';
import { NS_PER_SECOND } from '../../../../clock/clock.js';
import { BusLock } from '../../../../drivers/bus-lock.js';
import type { Medium } from '../../../../fs/disk.js';
import type { Application } from '../../../application.js';
import { allocate, free, negatingErrors, runSoon, withScratch } from '../support.js';

/** What is kept of a disk whose driver answers at once. */
const CACHE_BYTES = 256 * 1024;
/** As in RTEMS, a changed block is written after this long, unless someone asks sooner. */
const HOLD_NS = NS_PER_SECOND;

const [READ, WRITE, SYNC] = [0, 1, 2];

/** In the order of `rtems_blkdev_stats`. Nothing is read ahead. */
export class Statistics {
  hits = 0;
  misses = 0;
  readAheadTransfers = 0;
  peeks = 0;
  readBlocks = 0;
  readErrors = 0;
  writeTransfers = 0;
  writtenBlocks = 0;
  writeErrors = 0;
}

export class BlockCache implements Medium {
  statistics = new Statistics();
  /** A file system is at work on the disk, so changes are not held back. */
  isInUse = (): boolean => false;
  /** The oldest first. A block that could not be read has nothing. */
  private readonly blocks = new Map<number, Uint8Array | undefined>();
  private readonly changed = new Set<number>();
  private readonly flushing: BusLock;
  private driverWaits = false;
  private flushIsPlanned: 'soon' | 'later' | undefined;

  constructor(
    private readonly app: Application,
    /** The `rtems_disk_device`. */
    private readonly device: number,
    private readonly blockBytes: number,
    private readonly size: number,
  ) {
    this.flushing = new BusLock(app.kernel, 'a disk to be written');
  }

  /** A range that is larger than the cache is a volume's. The first block shows whether the driver waits. */
  *fetch(offset: number, count: number): Job {
    const isVolume = count > CACHE_BYTES / 2;
    this.trim();
    for (const [number] of this.pieces(offset, count)) {
      if (this.blocks.get(number)) this.statistics.hits++;
      else yield* this.load(number);
      if (!isVolume) continue;
      if (!this.driverWaits && !this.changed.has(number)) return;
      if (count > limits.waitingDiskBytes) throw new PosixError('EFBIG');
    }
  }

  read(offset: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    for (const [number, start, from, to] of this.pieces(offset, count)) {
      bytes.set(this.blockAtOnce(number).subarray(start, start + to - from), from);
    }
    return bytes;
  }

  write(offset: number, bytes: Uint8Array): void {
    for (const [number, start, from, to] of this.pieces(offset, bytes.length)) {
      const block =
        to - from === this.blockBytes ? new Uint8Array(this.blockBytes) : this.blockAtOnce(number);
      block.set(bytes.subarray(from, to), start);
      this.blocks.set(number, block);
      this.changed.add(number);
    }
    this.planFlush();
  }

  /** As in RTEMS, a write that fails is only counted. */
  flush(): Job {
    return this.flushing.holding(() => this.writeChanges());
  }

  /** Also asks a driver that has a cache of its own to empty it. */
  *synchronize(): Job {
    const hasChanges = this.changed.size > 0;
    yield* this.flush();
    if (hasChanges) yield* this.request(SYNC, 0, 0);
  }

  purge(): void {
    this.blocks.clear();
    this.changed.clear();
  }

  /** Each block in a range: its number, where the range starts in it, and its own place in the range. */
  private *pieces(offset: number, count: number): Iterable<[number, number, number, number]> {
    for (let from = 0; from < count;) {
      const start = (offset + from) % this.blockBytes;
      const to = Math.min(count, from + this.blockBytes - start);
      yield [Math.floor((offset + from) / this.blockBytes), start, from, to];
      from = to;
    }
  }

  private planFlush(): void {
    const { app } = this;
    const isUrgent = this.isInUse() || this.changed.size * this.blockBytes > CACHE_BYTES;
    if (this.flushIsPlanned === 'soon' || (this.flushIsPlanned && !isUrgent)) return;
    this.flushIsPlanned = isUrgent ? 'soon' : 'later';
    if (isUrgent) runSoon(app, 'BSWP', () => this.flush());
    else
      app.kernel.clock.after(
        HOLD_NS,
        () => app.ending ?? app.kernel.spawnService('BSWP', this.flushQuietly()),
      );
  }

  private *flushQuietly(): Job {
    yield* negatingErrors(this.flush());
  }

  private *writeChanges(): Job {
    const { app, blockBytes, statistics, driverWaits } = this;
    this.flushIsPlanned = undefined;
    for (const number of [...this.changed].sort((a, b) => a - b)) {
      const block = this.blocks.get(number);
      if (!block) continue;
      const status = yield* withScratch(app, blockBytes, (buffer) => {
        this.changed.delete(number);
        app.memory.write(buffer, block);
        return this.request(WRITE, number, buffer);
      });
      statistics.writeTransfers++;
      statistics.writtenBlocks++;
      if (status !== 0) statistics.writeErrors++;
    }
    // A driver that waits only to write may be in the middle of that when the next block is wanted.
    if (this.driverWaits && !driverWaits && this.isInUse()) yield* this.fetch(0, this.size);
    this.trim();
  }

  private load(number: number): Job {
    return withScratch(this.app, this.blockBytes, (buffer) => this.loadInto(buffer, number));
  }

  private *loadInto(buffer: number, number: number): Job {
    this.keep(number, yield* this.request(READ, number, buffer), buffer);
  }

  private keep(number: number, status: number, buffer: number): void {
    const { statistics } = this;
    statistics.misses++;
    statistics.readBlocks++;
    if (status !== 0) statistics.readErrors++;
    if (this.blocks.get(number)) return;
    this.blocks.set(number, status === 0 ? this.app.memory.read(buffer, this.blockBytes) : undefined);
  }

  private blockAtOnce(number: number): Uint8Array {
    const { app, blockBytes } = this;
    if (!this.blocks.has(number) && !app.ending) {
      const buffer = allocate(app, blockBytes);
      this.trim();
      const status = app.callAtOnce('__virtems_block_request', this.device, READ, number, buffer, blockBytes);
      this.keep(number, app.ending ? -1 : status, buffer);
      free(app, buffer);
    }
    const block = this.blocks.get(number);
    if (block) return block;
    if (!this.driverWaits) this.blocks.delete(number);
    throw new PosixError('EIO');
  }

  private *request(operation: number, number: number, buffer: number): Job<number> {
    const { threads, executing } = this.app.kernel;
    const stopWatching = threads.changed.on(
      (thread) => (this.driverWaits ||= thread === executing && !thread.ready),
    );
    try {
      return yield* this.app.call(
        '__virtems_block_request',
        this.device,
        operation,
        number,
        buffer,
        this.blockBytes,
      );
    } finally {
      stopWatching();
    }
  }

  private trim(): void {
    const most = (this.driverWaits ? limits.waitingDiskBytes : CACHE_BYTES) / this.blockBytes;
    for (const number of this.blocks.keys()) {
      if (this.blocks.size <= most) return;
      if (!this.changed.has(number)) this.blocks.delete(number);
    }
  }
}
