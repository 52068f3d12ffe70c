import type { Emitter, Unsubscribe } from '../../base/emitter.js';
import type { Drive, Level, Pull } from '../pins/level.js';
import type { GpioPort, PinFunction } from './port.js';

interface Pad {
  pinFunction: PinFunction;
  latch: Level;
  openDrain: boolean;
}

/** What a port uses of its bank. */
interface Lines {
  pinName(line: number): string;
  pin(line: number): {
    readonly level: Level;
    readonly changed: Emitter<Level>;
    drive(owner: string, drive: Drive): void;
    pull(owner: string, pull: Pull): void;
  };
}

/** A controller with no registers to show: every line can do everything, and nothing is filtered. */
export class PlainPort implements GpioPort {
  private readonly pads: Pad[] = [];

  constructor(private readonly bank: Lines) {}

  select(line: number, pinFunction: PinFunction): boolean {
    return this.change(line, { pinFunction });
  }

  setPull(line: number, pull: Pull): boolean {
    this.bank.pin(line).pull(this.bank.pinName(line), pull);
    return true;
  }

  setOpenDrain(line: number, openDrain: boolean): boolean {
    return this.change(line, { openDrain });
  }

  write(line: number, latch: Level): boolean {
    return this.change(line, { latch });
  }

  read(line: number): Level {
    return this.bank.pin(line).level;
  }

  watch(line: number, listener: (level: Level) => void): Unsubscribe {
    return this.bank.pin(line).changed.on(listener);
  }

  private change(line: number, changes: Partial<Pad>): boolean {
    const pad = (this.pads[line] ??= { pinFunction: 'in', latch: 0, openDrain: false });
    const { pinFunction, latch, openDrain } = Object.assign(pad, changes);
    const drives = pinFunction === 'out' && !(openDrain && latch === 1);
    this.bank.pin(line).drive(this.bank.pinName(line), drives ? latch : 'z');
    return true;
  }
}
