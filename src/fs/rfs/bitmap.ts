import { alignUp } from '../../base/numbers.js';
import type { Disk } from '../disk.js';

/** One group's share. A bit that is set stands for something free. */
interface Part {
  readonly position: number;
  readonly bytes: Uint8Array;
  readonly size: number;
  free: number;
}

/** Which blocks, or which inodes, are in use. Both are numbered from 1, with `stride` numbers to a group. */
export class Bitmap {
  free = 0;
  private readonly parts: Part[] = [];
  private readonly changed = new Set<Part>();

  /** A bitmap is words of 32 bits in the order of the processor that wrote it, unlike the rest of a volume. */
  constructor(
    private readonly disk: Disk,
    private readonly stride: number,
    private readonly bigEndian: boolean,
  ) {}

  /** Reads the next group's bits. */
  addGroup(position: number, size: number): void {
    const bytes = Uint8Array.from(this.disk.readAt(position, alignUp(size, 32) / 8));
    const part = { position, bytes, size, free: 0 };
    for (let bit = 0; bit < size; bit++) if (this.isFree(part, bit)) part.free++;
    this.parts.push(part);
    this.free += part.free;
  }

  usedIn(group: number): number {
    return this.parts[group].size - this.parts[group].free;
  }

  get used(): number {
    return this.parts.reduce((sum, { size, free }) => sum + size - free, 0);
  }

  isUsed(number: number): boolean {
    const part = this.partOf(number);
    const bit = (number - 1) % this.stride;
    return part !== undefined && bit < part.size && !this.isFree(part, bit);
  }

  /** Takes the first free number from `goal` on, going round at the end. There must be one. */
  take(goal: number): number {
    const { parts, stride } = this;
    const start = this.partOf(goal) ? goal - 1 : 0;
    for (let step = 0; step <= parts.length; step++) {
      const group = (Math.floor(start / stride) + step) % parts.length;
      const part = parts[group];
      for (let bit = step === 0 ? start % stride : 0; part.free > 0 && bit < part.size; bit++) {
        if (part.bytes[this.byteOf(bit)] === 0) bit |= 7;
        else if (this.isFree(part, bit)) {
          this.flip(part, bit, -1);
          return 1 + group * stride + bit;
        }
      }
    }
    throw new Error('the bitmap has nothing free');
  }

  release(number: number): void {
    const part = this.partOf(number);
    if (part && this.isUsed(number)) this.flip(part, (number - 1) % this.stride, 1);
  }

  flush(): void {
    for (const { position, bytes } of this.changed) this.disk.writeAt(position, bytes);
    this.changed.clear();
  }

  private partOf(number: number): Part | undefined {
    return this.parts[Math.floor((number - 1) / this.stride)];
  }

  private byteOf(bit: number): number {
    return (bit >> 3) ^ (this.bigEndian ? 3 : 0);
  }

  private isFree(part: Part, bit: number): boolean {
    return (part.bytes[this.byteOf(bit)] & (1 << (bit & 7))) !== 0;
  }

  private flip(part: Part, bit: number, freed: number): void {
    part.bytes[this.byteOf(bit)] ^= 1 << (bit & 7);
    part.free += freed;
    this.free += freed;
    this.changed.add(part);
  }
}
