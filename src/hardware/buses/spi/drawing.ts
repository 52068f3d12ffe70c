import { NS_PER_SECOND, NS_PER_US } from '../../../clock/clock.js';
import type { Level } from '../../pins/level.js';
import type { Trace } from '../../waveform/trace.js';
import { DEFAULT_SPEED_HZ, MAX_SPEED_HZ, type SpiTransfer } from './transfer.js';

function bitOf(value: number, bit: number): Level {
  return (value >> bit) & 1 ? 1 : 0;
}

/** Draws SCLK, MOSI, MISO and a line for each chip select. */
export class SpiDrawing {
  private halfNs = 0;
  private mode = 0;

  constructor(private readonly trace: Trace) {}

  addSelect(select: number): void {
    this.trace.add(`cs${select}`, 1);
  }

  /** The clock goes to its idle level before a chip is selected. */
  beginPart({ mode = 0, speedHz, select }: SpiTransfer): void {
    this.mode = mode;
    this.halfNs = NS_PER_SECOND / Math.min(speedHz || DEFAULT_SPEED_HZ, MAX_SPEED_HZ) / 2;
    this.trace.begin();
    this.step('sclk', bitOf(mode, 1));
    if (select === undefined) return;
    this.addSelect(select);
    this.step(`cs${select}`, 0);
  }

  byte(mosi: number, miso: number): void {
    const idle = bitOf(this.mode, 1);
    const active = idle ? 0 : 1;
    const [shifting, sampling]: Level[] = this.mode & 1 ? [active, idle] : [idle, active];
    this.trace.begin();
    for (let bit = 7; bit >= 0; bit--) {
      this.trace.set('mosi', bitOf(mosi, bit));
      this.trace.set('miso', bitOf(miso, bit));
      this.step('sclk', shifting);
      this.step('sclk', sampling);
    }
  }

  endPart({ delayUs = 0 }: SpiTransfer): void {
    this.step('sclk', bitOf(this.mode, 1));
    this.trace.advance(delayUs * NS_PER_US);
  }

  deselect(select: number): void {
    this.trace.set('miso', 1);
    this.step(`cs${select}`, 1);
  }

  private step(signal: string, level: Level): void {
    this.trace.set(signal, level);
    this.trace.advance(this.halfNs);
  }
}
