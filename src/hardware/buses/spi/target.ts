/** What answers on a chip select. It sees bytes most significant bit first, whatever the controller meant. */
export interface SpiTarget {
  /** The modes in which it understands the clock. All four by default. */
  readonly modes?: readonly number[];
  select?(): void;
  /** Takes the byte on MOSI and gives the one on MISO: 0xff while it does not drive the line. */
  exchange(byte: number): number;
  deselect?(): void;
}
