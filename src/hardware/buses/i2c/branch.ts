import type { Segment } from './segment.js';
import type { I2cWire } from './wire.js';

/** Where a bus's chips sit: on a controller's own wires, or behind a switch on them. */
export class I2cBranch {
  constructor(
    readonly wire: I2cWire,
    readonly segment: Segment = wire.segment,
    /** The number of the switch's channel that leads here. */
    readonly channel?: number,
  ) {}
}

/** A chip whose child nodes are buses. One register says which of them are joined to its own. */
export abstract class I2cSwitch {
  abstract readonly upstream: I2cBranch;
  abstract readonly address: number;
  abstract readonly channels: number;
  abstract readonly control: number;
  abstract segment(channel: number): Segment;
  /** The value of the register that joins this channel alone. */
  abstract selector(channel: number): number;
}
