import type { Component } from './component.js';

export type ControllerKind = 'i2c' | 'spi' | 'can' | 'gpio';

/** The buses whose child nodes are chips. */
export type ChipBus = 'i2c' | 'spi';

/** One row of the table that turns nodes of the device tree into hardware. Plug-ins write the same rows. */
export interface Driver {
  /** The model's name, as `board` shows it: `LM75 temperature sensor`. */
  readonly name: string;
  /** A node takes the row of its first matching string. A chip also matches under another vendor prefix. */
  readonly compatible: readonly string[];
  /** For a chip: the kind of bus it sits on. */
  readonly bus?: ChipBus;
  /** For a controller: what it is, however its node is named. It gets a number among its kind. */
  readonly controller?: ControllerKind;
  /** The row for every `controller` of its kind, or every chip on its `bus`, that no other row matches. */
  readonly fallback?: boolean;
  /** How many GPIO lines it has. They are its `component.bank`. */
  readonly lines?: number;
  /**
   * Builds the model. Parents attach before their children, and every pin exists before anything
   * attaches. A `UserError` leaves the component out, and `board` gives the reason.
   */
  attach?(component: Component): void;
}
