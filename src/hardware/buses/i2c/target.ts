/** What a master is about to do. */
export type I2cStep =
  | { readonly kind: 'address'; readonly address: number; readonly reading: boolean }
  | { readonly kind: 'write'; readonly byte: number }
  | { readonly kind: 'read' };

/** What answers at an address: a chip, or a controller in slave mode. */
export interface I2cTarget {
  /** Its address was sent after a START or a repeated START. True acknowledges. */
  start(reading: boolean, address: number): boolean;
  /** True acknowledges the byte. */
  write(byte: number): boolean;
  read(): number;
  /** A STOP ended a transfer in which it had acknowledged its address. */
  stop?(): void;
  /** A repeated START, for any address, ended its message. */
  restart?(): void;
  /** False holds the clock low. A master that can wait asks again, with the same object, until it is true. */
  isReadyFor?(step: I2cStep): boolean;
  /** Why it does not acknowledge at present, for error messages: `in its write cycle`. */
  readonly refusal?: string;
}
