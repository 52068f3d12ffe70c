import { UserError } from '../../base/errors.js';
import { hex } from '../../base/format.js';
import type { DeviceTree } from '../../fdt/tree.js';

export type AccessWidth = 1 | 2 | 4;

/** What answers at a range of addresses. Values are unsigned, and the processor is little-endian. */
export interface MemoryRegion {
  /** What `memmap` calls it: usually the path of its node. */
  readonly name: string;
  read(offset: number, width: AccessWidth): number;
  write(offset: number, width: AccessWidth, value: number): void;
}

export interface Mapping {
  readonly base: number;
  readonly size: number;
  readonly region: MemoryRegion;
}

export class MemoryMap {
  private readonly mapped: Mapping[] = [];

  constructor(readonly tree: DeviceTree) {}

  /** Puts a controller over whatever the tree has at these addresses. */
  map(base: number, size: number, region: MemoryRegion): void {
    this.mapped.push({ base, size, region });
  }

  read(address: number, width: AccessWidth): number {
    const { base, region } = this.at(address);
    return region.read(address - base, width);
  }

  write(address: number, width: AccessWidth, value: number): void {
    const { base, region } = this.at(address);
    region.write(address - base, width, value);
  }

  private at(address: number): Mapping {
    const mapping = this.mapped.findLast(({ base, size }) => address >= base && address < base + size);
    if (!mapping) throw new UserError(`nothing is mapped at 0x${hex(address, 8)}`);
    return mapping;
  }
}
