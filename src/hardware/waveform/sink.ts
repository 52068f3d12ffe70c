import type { PinState } from '../pins/pin.js';

export interface SignalDeclaration {
  /** The same key gives the same signal again, as after a reset. */
  readonly key: string;
  readonly name: string;
  readonly initial: PinState;
  /** It may be left out of the finished file if it never changes. */
  readonly optional?: boolean;
}

/** Takes the changes of all signals, in time order. */
export interface WaveSink {
  /** How far the waveform has got. */
  readonly endNs: number;
  /** Returns the signal's id. */
  declare(signal: SignalDeclaration): number;
  change(timeNs: number, id: number, state: PinState): void;
  /** The finished file needs a sample at least this often. */
  needResolution(stepNs: number): void;
  /** Lets time pass with no change. */
  moveTo(timeNs: number): void;
  flush(): void;
}
