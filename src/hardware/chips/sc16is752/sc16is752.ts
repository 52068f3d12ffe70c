import type { SpiTarget } from '../../buses/spi/target.js';
import type { Unit } from '../../unit.js';
import { Channel } from './channel.js';
import { FarEnd } from './far-end.js';
import { Address, Iir, READING, SOFTWARE_RESET } from './registers.js';

/** A channel, and what is plugged into it. */
export interface Line {
  readonly channel: Channel;
  readonly farEnd: FarEnd;
}

/** The chip as its bus sees it: a command byte, and then any number of bytes from or to that one register. */
export class Sc16is752 implements SpiTarget {
  readonly modes = [0];
  /** What a waveform calls each channel. */
  readonly traceNames: string[] = [];
  private readonly lines: (Line | undefined)[] = [];
  /** The registers of its eight I/O pins, which are not on the board. Both channels reach them. */
  private io: (number | undefined)[] = [];
  private command?: number;

  constructor(
    private readonly unit: Unit,
    readonly channels: number,
    private readonly crystalHz: number,
    private readonly setInterrupt: (asserted: boolean) => void,
  ) {}

  line(index: number): Line {
    return (this.lines[index] ??= this.makeLine(index));
  }

  exchange(byte: number): number {
    const { command } = this;
    this.command ??= byte;
    if (command === undefined) return 0xff;
    const [address, index] = [(command >> 3) & 0x0f, (command >> 1) & 3];
    if (index >= this.channels) return 0xff;
    const isIo = address >= Address.IODIR && address <= Address.IOCONTROL;
    if (command & READING) return isIo ? (this.io[address] ?? 0) : this.line(index).channel.read(address);
    if (address === Address.IOCONTROL && byte & SOFTWARE_RESET) this.reset();
    else if (isIo) this.io[address] = byte;
    else this.line(index).channel.write(address, byte);
    return 0xff;
  }

  deselect(): void {
    this.command = undefined;
  }

  /** Leaves no alarm behind. */
  remove(): void {
    for (const line of this.lines) line?.farEnd.unplug();
    this.reset();
  }

  private reset(): void {
    this.io = [];
    for (const line of this.lines) line?.channel.reset();
  }

  private makeLine(index: number): Line {
    const { board, clock } = this.unit;
    const channel = new Channel(clock, this.crystalHz);
    channel.changed.on(() =>
      this.setInterrupt(this.lines.some((line) => line && line.channel.interrupt !== Iir.NONE)),
    );
    const name = this.traceNames[index] ?? `${this.unit.node.baseName}${index}`;
    const farEnd = new FarEnd(channel, clock, (signal) =>
      board.waveform.trace(name, { [signal]: 1 }, { selfClocked: true, optional: true }),
    );
    return { channel, farEnd };
  }
}
