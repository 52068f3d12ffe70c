import type { Unsubscribe } from '../../base/emitter.js';
import type { Level, Pull } from '../pins/pin.js';
import type { GpioBank } from './bank.js';
import type { Trigger } from './interrupts.js';

/** Input, output, or the number of a function that only the controller knows, such as a UART's. */
export type PinFunction = 'in' | 'out' | number;

/**
 * What RTEMS's GPIO API asks of a board support package, for one bank. A result of false means that
 * the controller cannot do it, or is switched off, and becomes RTEMS_UNSATISFIED.
 */
export interface GpioPort {
  select(line: number, pinFunction: PinFunction): boolean;
  setPull(line: number, pull: Pull): boolean;
  setOpenDrain(line: number, openDrain: boolean): boolean;
  /** Sets the output latch, which reaches the pin while the line is an output. */
  write(line: number, level: Level): boolean;
  /** The level that software sees, after any filter. Undefined when the controller does not answer. */
  read(line: number): Level | undefined;
  /** Reports each change of what `read` gives. Interrupts and `gpio wait` come from this. */
  watch(line: number, listener: (level: Level) => void): Unsubscribe;
  /** A controller with interrupt registers learns that the line has a handler, or with no trigger that it has none. */
  setTrigger?(line: number, trigger: Trigger | undefined): void;
  /** Those registers keep the line's interrupt from its handler. */
  isMasked?(line: number): boolean;
}

interface Pad {
  pinFunction: PinFunction;
  latch: Level;
  openDrain: boolean;
}

/** A controller with no registers to show: every line can do everything, and nothing is filtered. */
export class PlainPort implements GpioPort {
  private readonly pads: Pad[] = [];

  constructor(private readonly bank: GpioBank) {}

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
