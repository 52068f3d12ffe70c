import type { CanFrame } from '../../hardware/buses/can/frame.js';

/** The acceptance filter of an SJA1000, which Lawicel's adapters have. A bit of the mask that is 1 does not matter. */
export class Acceptance {
  code = 0;
  mask = 0xffffffff;
  /** One long filter, in place of two short ones. */
  single = false;

  accepts({ id, extended, remote, data }: CanFrame): boolean {
    const matches = (value: number, bits: number): boolean => ((value ^ this.code) & ~this.mask & bits) === 0;
    const [first, second] = [0, 1].map((index) => (index < data.length ? 0xff : 0));
    if (extended && this.single) return matches((id << 3) | (Number(remote) << 2), 0xfffffffc);
    if (extended) return matches((id >> 13) << 16, 0xffff0000) || matches(id >> 13, 0xffff);
    const header = (id << 5) | (Number(remote) << 4);
    if (this.single)
      return matches((header << 16) | (data[0] << 8) | data[1], 0xfff00000 | (first << 8) | second);
    // The first filter also looks at the first data byte, whose halves lie apart.
    const halves = (byte: number): number => ((byte >> 4) << 16) | (byte & 0xf);
    return matches((header << 16) | halves(data[0]), 0xfff00000 | halves(first)) || matches(header, 0xfff0);
  }
}
