import type { Emitter, Unsubscribe } from '../../base/emitter.js';
import type { Drive, Level, Pull } from '../pins/level.js';
import type { GpioPort, PinFunction } from './port.js';

interface Pad {
  pinFunction: PinFunction;
  latch: Level;
  openDrain: boolean;
  pull: Pull;
  /** False while a multiplexer has given the pad to another controller. */
  connected: boolean;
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

/** A controller whose every line can do everything, and on which nothing is filtered. */
export class PlainPort implements GpioPort {
  private readonly pads: Pad[] = [];

  constructor(private readonly bank: Lines) {}

  pad(line: number): Readonly<Pad> {
    return this.settings(line);
  }

  connect(line: number, connected: boolean): void {
    this.change(line, { connected });
  }

  select(line: number, pinFunction: PinFunction): boolean {
    return this.change(line, { pinFunction });
  }

  setPull(line: number, pull: Pull): boolean {
    this.settings(line).pull = pull;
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

  private settings(line: number): Pad {
    return (this.pads[line] ??= {
      pinFunction: 'in',
      latch: 0,
      openDrain: false,
      pull: 'none',
      connected: true,
    });
  }

  private change(line: number, changes: Partial<Pad>): boolean {
    const { pinFunction, latch, openDrain, connected } = Object.assign(this.settings(line), changes);
    const drives = connected && pinFunction === 'out' && !(openDrain && latch === 1);
    this.bank.pin(line).drive(this.bank.pinName(line), drives ? latch : 'z');
    return true;
  }
}
