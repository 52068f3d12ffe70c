import type { ModelInfo } from './model-info.js';
import type { Unit } from './unit.js';

/** A kind of chip or controller: one row of the table that turns nodes of the device tree into hardware. */
export interface Model<U extends Unit = Unit> extends ModelInfo {
  /**
   * Builds the model. Parents attach before their children, and every pin exists before anything
   * attaches. A `UserError` leaves the unit out, and `board` gives the reason.
   */
  attach?(unit: U): void;
}
