import { PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import type { Device } from '../../fs/device.js';
import type { MemoryMap } from '../../hardware/memory/memory-map.js';
import {
  bytesPerPixel,
  frameBytes,
  lineBytes,
  type Resolution,
  type VideoMode,
} from '../../hardware/video/modes.js';
import type { Picture } from './picture.js';
import { type Color, decodePixels, encodePixels } from './pixels.js';

export interface Rectangle extends Resolution {
  readonly x: number;
  readonly y: number;
}

const LINES_PER_YIELD = 4;

/** The screen in one mode: a window on the card's memory, and the device behind /dev/fb0. */
export class FrameBuffer implements Device {
  readonly kind = 'character';
  readonly size: number;

  constructor(
    private readonly memory: MemoryMap,
    readonly base: number,
    readonly mode: VideoMode,
  ) {
    this.size = frameBytes(mode);
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    if (offset >= this.size) return new Uint8Array();
    return this.memory.readBytes(this.base + offset, Math.min(count, this.size - offset));
  }

  *write(offset: number, bytes: Uint8Array): Job<number> {
    if (offset >= this.size) throw new PosixError('ENOSPC');
    const fitting = bytes.subarray(0, this.size - offset);
    this.memory.writeBytes(this.base + offset, fitting);
    return fitting.length;
  }

  /** What lies off the screen is left out. */
  *fill({ x, y, width, height }: Rectangle, color: Color): Job {
    const { mode } = this;
    if (x >= mode.width) return;
    const pixels = encodePixels(mode, color, Math.min(width, mode.width - x));
    for (let line = y; line < Math.min(y + height, mode.height); line++) {
      this.memory.writeBytes(this.lineAddress(line) + x * bytesPerPixel(mode), pixels);
      if (line % LINES_PER_YIELD === 0) yield;
    }
  }

  *capture(): Job<Picture> {
    const { width, height } = this.mode;
    const rgb = new Uint8Array(3 * width * height);
    for (let line = 0; line < height; line++) {
      const bytes = this.memory.readBytes(this.lineAddress(line), lineBytes(this.mode));
      rgb.set(decodePixels(this.mode, bytes), 3 * width * line);
      if (line % LINES_PER_YIELD === 0) yield;
    }
    return { width, height, rgb };
  }

  private lineAddress(line: number): number {
    return this.base + line * lineBytes(this.mode);
  }
}
