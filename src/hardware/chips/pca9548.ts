import { UserError } from '../../base/errors.js';
import { hex } from '../../base/format.js';
import { type I2cBranch, I2cSwitch } from '../buses/i2c/branch.js';
import { answerOnI2c, chipAddress } from '../buses/i2c/chip.js';
import { Segment } from '../buses/i2c/segment.js';
import type { I2cTarget } from '../buses/i2c/target.js';
import type { Model } from '../model.js';
import type { Unit } from '../unit.js';
import { partOf, withResetInput } from './wiring.js';

interface Part {
  readonly channels: number;
  /** A multiplexer takes one channel's number beside this bit. A switch has a bit for each channel. */
  readonly enableBit?: number;
}

const PARTS: Readonly<Record<string, Part>> = {
  pca9548: { channels: 8 },
  tca9548a: { channels: 8 },
  pca9848: { channels: 8 },
  pca9846: { channels: 4 },
  pca9546: { channels: 4 },
  pca9545: { channels: 4 },
  pca9543: { channels: 2 },
  pca9547: { channels: 8, enableBit: 0x08 },
  pca9544: { channels: 4, enableBit: 0x04 },
  pca9542: { channels: 2, enableBit: 0x04 },
  pca9540: { channels: 2, enableBit: 0x04 },
  pca9847: { channels: 8, enableBit: 0x08 },
  pca9849: { channels: 4, enableBit: 0x04 },
};

/** Its one register says which channels are joined to the bus, from the next STOP on. */
class Pca9548 extends I2cSwitch implements I2cTarget {
  control = 0;
  private readonly segments = new Map<number, Segment>();
  readonly upstream: I2cBranch;
  readonly address: number;

  constructor(
    chip: Unit,
    private readonly part: Part,
  ) {
    super();
    this.address = chipAddress(chip);
    this.upstream = answerOnI2c(
      chip,
      withResetInput(chip, this, () => this.reset()),
    );
    chip.onRemove(() => this.segments.forEach((segment) => this.upstream.segment.joined.delete(segment)));
  }

  reset(): void {
    this.control = 0;
    this.stop();
  }

  start(): boolean {
    return true;
  }

  write(byte: number): boolean {
    const { channels, enableBit } = this.part;
    this.control = byte & (enableBit ? 2 * enableBit - 1 : 2 ** channels - 1);
    return true;
  }

  read(): number {
    return this.control;
  }

  stop(): void {
    const { joined } = this.upstream.segment;
    for (const [number, segment] of this.segments) {
      const selector = this.selector(number);
      if (this.part.enableBit ? this.control === selector : this.control & selector) joined.add(segment);
      else joined.delete(segment);
    }
  }

  get channels(): number {
    return this.part.channels;
  }

  segment(channel: number): Segment {
    if (channel >= this.channels) throw new UserError(`the channels are 0 to ${this.channels - 1}`);
    const segment = this.segments.get(channel) ?? new Segment();
    this.segments.set(channel, segment);
    return segment;
  }

  selector(channel: number): number {
    return this.part.enableBit ? this.part.enableBit | channel : 1 << channel;
  }
}

export const pca9548: Model = {
  name: 'PCA954x I2C switch',
  compatible: Object.keys(PARTS).map((part) => `${part.startsWith('t') ? 'ti' : 'nxp'},${part}`),
  bus: 'i2c',
  attach(chip) {
    const part = partOf(chip, PARTS) ?? PARTS.pca9548;
    const model = chip.provide(new Pca9548(chip, part));
    chip.describe = () => `control 0x${hex(model.control, 2)}`;
  },
};
