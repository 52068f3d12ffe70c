import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Level } from '../../pins/level.js';
import type { Trace } from '../../waveform/trace.js';

/** Draws SCL and SDA. A bit is four quarters, and SDA changes only in the middle of SCL's low half. */
export class I2cDrawing {
  private quarterNs = 0;
  private started = false;

  constructor(private readonly trace: Trace) {}

  start(clockHz: number): void {
    this.quarterNs = NS_PER_SECOND / clockHz / 4;
    this.trace.begin();
    if (this.started) this.step('sda', 1, 1);
    this.step('scl', 1, 2);
    this.step('sda', 0, 2);
    this.step('scl', 0, 1);
    this.started = true;
  }

  byte(value: number, acknowledged: boolean): void {
    this.trace.begin();
    for (let bit = 7; bit >= 0; bit--) this.bit((value >> bit) & 1 ? 1 : 0);
    this.bit(acknowledged ? 0 : 1);
  }

  stop(): void {
    if (!this.started) return;
    this.trace.begin();
    this.step('sda', 0, 1);
    this.step('scl', 1, 2);
    this.step('sda', 1, 2);
    this.started = false;
  }

  /** A chip holds SDA low on an idle bus, or lets go. */
  holdData(low: boolean): void {
    if (this.started) return;
    this.trace.begin();
    this.step('sda', low ? 0 : 1, 4);
  }

  /** The nine pulses that let a chip finish the byte it believes it is sending. */
  recover(clockHz: number): void {
    this.quarterNs = NS_PER_SECOND / clockHz / 4;
    this.trace.begin();
    for (let pulse = 0; pulse < 9; pulse++) {
      this.step('scl', 0, 2);
      this.step('scl', 1, 2);
    }
  }

  private bit(level: Level): void {
    this.step('sda', level, 1);
    this.step('scl', 1, 2);
    this.step('scl', 0, 1);
  }

  private step(signal: 'scl' | 'sda', level: Level, quarters: number): void {
    this.trace.set(signal, level);
    this.trace.advance(quarters * this.quarterNs);
  }
}
