import type { Unsubscribe } from '../../base/emitter.js';
import type { Level, Pull } from '../pins/level.js';
import type { Trigger } from './trigger.js';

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
