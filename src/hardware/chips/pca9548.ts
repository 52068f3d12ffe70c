import { UserError } from '../../base/errors.js';
import { hex } from '../../base/format.js';
import { attachI2cBus, type Channel, type I2cBus, I2cSwitch } from '../buses/i2c/bus.js';
import { attachI2c, chipAddress } from '../buses/i2c/chip.js';
import { runMessages } from '../buses/i2c/messages.js';
import { Segment } from '../buses/i2c/segment.js';
import type { I2cTarget } from '../buses/i2c/target.js';
import type { Component } from '../component.js';
import type { Driver } from '../driver.js';
import { partOf } from './wiring.js';

interface Part {
  readonly channels: number;
  /** A multiplexer takes one channel's number beside this bit. A switch has a bit for each channel. */
  readonly enableBit?: number;
}

const PARTS: Readonly<Record<string, Part>> = {
  pca9548: { channels: 8 },
  tca9548a: { channels: 8 },
  pca9546: { channels: 4 },
  pca9545: { channels: 4 },
  pca9543: { channels: 2 },
  pca9547: { channels: 8, enableBit: 0x08 },
  pca9544: { channels: 4, enableBit: 0x04 },
  pca9542: { channels: 2, enableBit: 0x04 },
};

/** Its one register says which channels are joined to the bus, from the next STOP on. */
class Pca9548 extends I2cSwitch implements I2cTarget {
  control = 0;
  private readonly segments = new Map<number, Segment>();
  private readonly bus: I2cBus;
  private readonly address: number;

  constructor(
    chip: Component,
    private readonly part: Part,
  ) {
    super();
    this.address = chipAddress(chip);
    this.bus = attachI2c(chip, this);
    chip.onRemove(() => this.segments.forEach((segment) => this.bus.segment.joined.delete(segment)));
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
    const { joined } = this.bus.segment;
    for (const [number, segment] of this.segments) {
      const selector = this.selector(number);
      if (this.part.enableBit ? this.control === selector : this.control & selector) joined.add(segment);
      else joined.delete(segment);
    }
  }

  channel(number: number): Channel {
    if (number >= this.part.channels) throw new UserError(`the channels are 0 to ${this.part.channels - 1}`);
    const segment = this.segments.get(number) ?? new Segment();
    this.segments.set(number, segment);
    return { parent: this.bus, segment, connected: (use) => this.withControl(this.selector(number), use) };
  }

  private selector(channel: number): number {
    return this.part.enableBit ? this.part.enableBit | channel : 1 << channel;
  }

  /** Puts the register back afterwards, so that using a child bus leaves no trace on the buses beside it. */
  private withControl<Result>(control: number, use: () => Result): Result {
    const before = this.control;
    if (before === control) return use();
    this.send(control);
    try {
      return use();
    } finally {
      this.send(before);
    }
  }

  private send(control: number): void {
    runMessages(this.bus.wire, [{ address: this.address, write: [control] }]);
  }
}

export const pca9548: Driver = {
  name: 'PCA954x I2C switch',
  compatible: Object.keys(PARTS).map((part) => `${part.startsWith('t') ? 'ti' : 'nxp'},${part}`),
  bus: 'i2c',
  attach(chip) {
    const part = partOf(chip, PARTS) ?? PARTS.pca9548;
    const model = chip.provide(new Pca9548(chip, part));
    chip.describe = () => `control 0x${hex(model.control, 2)}`;
    // Child nodes become buses by themselves. With none to say which channels are in use, all are.
    if (chip.node.children.length > 0) return;
    for (let number = 0; number < part.channels; number++) {
      const attach = (bus: Component): unknown => attachI2cBus(bus, model.channel(number));
      const driver = { name: `channel ${number}`, compatible: [], attach };
      chip.board.add(chip, { node: chip.node, driver, controller: 'i2c' });
    }
  },
};
