/** Bytes that outlive a power cycle: an EEPROM's or a flash's cells. Erased cells read 0xFF. */
export interface NonVolatileMemory {
  readonly size: number;
  read(offset: number, count: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
  erase(offset: number, count: number): void;
}

/** Where a board's chips keep their cells. It survives `reset`, and with `--state` the process too. */
export interface NonVolatileStore {
  /** `key` is stable between runs: the chip's path in the device tree. */
  open(key: string, size: number): NonVolatileMemory;
}
