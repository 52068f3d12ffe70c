export type ControllerKind = 'i2c' | 'spi' | 'can' | 'gpio';

/** The buses whose child nodes are chips. */
export type ChipBus = 'i2c' | 'spi';

/** What is known of a model before it is built: enough to plan a board. */
export interface ModelInfo {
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
  /** How many GPIO lines it has. They are its unit's `bank`. */
  readonly lines?: number;
}
