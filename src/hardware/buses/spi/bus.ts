import { UserError } from '../../../base/errors.js';
import { alternatives } from '../../../base/format.js';
import type { Job } from '../../../base/job.js';
import type { Device } from '../../../fs/device.js';
import type { Component } from '../../component.js';
import { Faults } from '../../faults.js';
import { BusError } from '../bus-error.js';
import { BusLock } from '../bus-lock.js';
import { TrafficLine } from '../traffic-line.js';
import { SpiDrawing } from './drawing.js';
import type { SpiTarget } from './target.js';
import { reverseBits, type SpiTransfer, WORD_SIZES } from './transfer.js';

const FAULT_KINDS = {
  nack: 'the chip misses its select and does not answer',
  timeout: 'the controller never finishes the message',
  stuck: 'MISO stays low',
  flip: 'bits change in the last byte received, or in the given one',
};

/** `cs` is one byte in `spi_ioc_transfer`. */
const MAX_SELECTS = 256;

/** What lasts from a chip select's falling edge to its rising edge. */
interface Frame {
  readonly select?: number;
  /** Absent when nothing is there, or it cannot follow. */
  readonly target?: SpiTarget;
  readonly heading: string;
  readonly lines?: { readonly mosi: TrafficLine; readonly miso: TrafficLine };
}

/** A bus as RTEMS's SPI framework offers it at /dev/spi-N. */
export class SpiBus implements Device {
  readonly kind = 'character';
  readonly faults = new Faults(FAULT_KINDS);
  readonly lock: BusLock;
  readonly selects: number;
  /** A bus whose controller is switched off carries nothing. */
  powered = true;
  private readonly targets = new Map<number | undefined, SpiTarget>();
  private readonly drawing?: SpiDrawing;
  private frame?: Frame;

  constructor(readonly component: Component) {
    this.lock = new BusLock(component);
    this.selects = Math.min(component.node.cell('num-cs') || MAX_SELECTS, MAX_SELECTS);
    const name = component.controller ? `spi${component.number}` : component.node.baseName;
    const trace = component.board.waveform.trace(name, { sclk: 0, mosi: 0, miso: 1 });
    this.drawing = trace && new SpiDrawing(trace);
  }

  get path(): string {
    return `/dev/${this.component.name}`;
  }

  /** The result takes the target off again. */
  attach(select: number, target: SpiTarget): () => void {
    this.checkSelect(select);
    if (this.targets.has(select)) throw new UserError(`chip select ${select} is taken`);
    this.targets.set(select, target);
    this.drawing?.addSelect(select);
    return () => this.targets.delete(select);
  }

  /** Gives the bytes received in each part. It waits while another thread has obtained the bus. */
  transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]> {
    return this.lock.whenFree(() => this.transferNow(parts));
  }

  /** For a caller that has the bus already, or cannot wait for it. */
  transferNow(parts: readonly SpiTransfer[]): Uint8Array[] {
    parts.forEach((part) => this.check(part));
    const select = parts[0]?.select;
    if (!this.powered) throw new BusError('EIO', 'the controller is switched off');
    if (this.faults.take('timeout', select)) {
      this.report('TIMEOUT');
      throw new BusError('ETIMEDOUT', 'the controller did not finish');
    }
    this.deselect();
    const disturb = this.disturbance(parts);
    const missed = this.faults.take('nack', select) !== undefined;
    try {
      return parts.map((part) => this.shift(part, missed, disturb));
    } finally {
      this.deselect();
    }
  }

  /** For a controller's registers: the chip stays selected after the part, until `deselect`. */
  exchange(part: SpiTransfer): Uint8Array {
    const missed = !this.frame && this.faults.take('nack', part.select) !== undefined;
    return this.shift(part, missed, this.disturbance([part]));
  }

  deselect(): void {
    if (!this.frame) return;
    const { select, target, heading, lines } = this.frame;
    this.frame = undefined;
    if (select !== undefined) this.drawing?.deselect(select);
    if (lines) this.report(`${heading} mosi ${lines.mosi} miso ${lines.miso}`);
    target?.deselect?.();
  }

  /** With no ioctl to choose another, the file talks to chip select 0, as in RTEMS. */
  *read(_offset: number, count: number): Job<Uint8Array> {
    return (yield* this.transfer([{ select: 0, send: new Uint8Array(Math.min(count, 0xffff)) }]))[0];
  }

  *write(_offset: number, bytes: Uint8Array): Job<number> {
    return (yield* this.transfer([{ select: 0, send: bytes.subarray(0, 0xffff) }]))[0].length;
  }

  unlinked(): void {
    this.component.board.remove(this.component);
  }

  private checkSelect(select: number): void {
    if (select >= this.selects) throw new BusError('EINVAL', `the chip selects are 0 to ${this.selects - 1}`);
  }

  private check({ select, send, bitsPerWord = 8 }: SpiTransfer): void {
    this.checkSelect(select ?? 0);
    if (!WORD_SIZES.includes(bitsPerWord)) {
      throw new BusError('EINVAL', `a word has ${alternatives(WORD_SIZES.map(String))} bits`);
    }
    if (send.length % (bitsPerWord / 8) !== 0) {
      throw new BusError('EINVAL', `the bytes do not make whole words of ${bitsPerWord} bits`);
    }
  }

  /** What the faults that strike this message do to each byte on MISO in turn. */
  private disturbance(parts: readonly SpiTransfer[]): (byte: number) => number {
    const select = parts[0]?.select;
    if (this.faults.take('stuck', select)) return () => 0;
    const flip = this.faults.take('flip', select);
    if (!flip) return (byte) => byte;
    let before = flip.byte ?? parts.reduce((count, { send }) => count + send.length, 0) - 1;
    return (byte) => (before-- === 0 ? (byte ^ (flip.mask ?? 1)) & 0xff : byte);
  }

  private shift(part: SpiTransfer, missed: boolean, disturb: (byte: number) => number): Uint8Array {
    const { send, lsbFirst, loopback, bitsPerWord = 8 } = part;
    if (this.frame?.select !== part.select) this.deselect();
    this.drawing?.beginPart(part);
    const { target, lines } = (this.frame ??= this.select(part, missed));
    const inOrder = lsbFirst ? reverseBits : (byte: number): number => byte;
    // Most significant bit first, a word's bytes leave in the reverse of their order in memory.
    const swap = lsbFirst ? 0 : bitsPerWord / 8 - 1;
    const received = new Uint8Array(send.length);
    for (let index = 0; index < send.length; index++) {
      const mosi = inOrder(send[index ^ swap]);
      const answer = (target?.exchange(mosi) ?? 0xff) & 0xff;
      const miso = disturb(loopback ? mosi : answer);
      received[index ^ swap] = inOrder(miso);
      lines?.mosi.addByte(inOrder(mosi));
      lines?.miso.addByte(inOrder(miso));
      this.drawing?.byte(mosi, miso);
    }
    this.drawing?.endPart(part);
    if (part.deselect) this.deselect();
    return received;
  }

  private select({ select, mode = 0, lsbFirst }: SpiTransfer, missed: boolean): Frame {
    const chip = this.targets.get(select);
    const understood = chip?.modes?.includes(mode) ?? true;
    const target = understood && !missed ? chip : undefined;
    target?.select?.();
    const heading = `${select === undefined ? 'no-cs' : `cs${select}`} mode${mode}${lsbFirst ? ' lsb-first' : ''}`;
    const { watched } = this.component.board.traffic;
    return {
      select,
      target,
      heading,
      lines: watched ? { mosi: new TrafficLine(), miso: new TrafficLine() } : undefined,
    };
  }

  private report(text: string): void {
    const { board, name } = this.component;
    board.traffic.emit({ timeNs: board.clock.nowNs, bus: name, text });
  }
}

/** Gives a controller its bus and its node in /dev. */
export function attachSpiBus(component: Component): SpiBus {
  const bus = component.provide(new SpiBus(component));
  component.faults = bus.faults;
  component.describe = () => (bus.powered ? '' : 'switched off');
  component.addDevice(bus.path, bus);
  return bus;
}

export function spiBusOf(chip: Component): SpiBus {
  const bus = chip.above(SpiBus);
  if (!bus) throw new UserError('it is not on an SPI bus');
  return bus;
}

/** Makes `target` answer for a chip, on the chip select in its node. */
export function attachSpi(chip: Component, target: SpiTarget): SpiBus {
  const bus = spiBusOf(chip);
  chip.onRemove(bus.attach(chip.address ?? 0, target));
  return bus;
}
