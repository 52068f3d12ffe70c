import { UserError } from '../../../base/errors.js';
import { alternatives } from '../../../base/format.js';
import { Faults } from '../../faults.js';
import type { Unit } from '../../unit.js';
import { BusError } from '../bus-error.js';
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

/** An SPI bus's lines and the chips on them. Faults strike here, and traffic and waveforms come from here. */
export class SpiWire {
  readonly faults = new Faults(FAULT_KINDS);
  readonly selects: number;
  /** A bus whose controller is switched off carries nothing. */
  powered = true;
  private readonly targets = new Map<number | undefined, SpiTarget>();
  private readonly drawing?: SpiDrawing;
  private frame?: Frame;

  constructor(
    private readonly unit: Unit,
    { traced = true } = {},
  ) {
    this.selects = Math.min(unit.node.cell('num-cs') || MAX_SELECTS, MAX_SELECTS);
    const name = unit.controller ? `spi${unit.number}` : unit.node.baseName;
    const trace = traced && unit.board.waveform.trace(name, { sclk: 0, mosi: 0, miso: 1 });
    if (trace) this.drawing = new SpiDrawing(trace);
  }

  /** The result takes the target off again. */
  attach(select: number, target: SpiTarget): () => void {
    this.checkSelect(select);
    if (this.targets.has(select)) throw new UserError(`chip select ${select} is taken`);
    this.targets.set(select, target);
    this.drawing?.addSelect(select);
    return () => this.targets.delete(select);
  }

  /** A whole message, from the first select to the last deselect. Gives the bytes received in each part. */
  transfer(parts: readonly SpiTransfer[]): Uint8Array[] {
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
    const { watched } = this.unit.board.traffic;
    return {
      select,
      target,
      heading,
      lines: watched ? { mosi: new TrafficLine(), miso: new TrafficLine() } : undefined,
    };
  }

  private report(text: string): void {
    const { board, name } = this.unit;
    board.traffic.emit({ timeNs: board.clock.nowNs, bus: name, text });
  }
}

export function spiWireOf(chip: Unit): SpiWire {
  const wire = chip.above(SpiWire);
  if (!wire) throw new UserError('it is not on an SPI bus');
  return wire;
}

/** Makes `target` answer for a chip, on the chip select in its node. */
export function answerOnSpi(chip: Unit, target: SpiTarget): void {
  chip.onRemove(spiWireOf(chip).attach(chip.address ?? 0, target));
}
