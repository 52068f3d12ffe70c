import { Ring } from '../../base/ring.js';
import type { Kernel } from '../kernel.js';
import { Loans } from '../loans.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import type { Outcome, Status } from '../status.js';
import { poolArea, type PoolArea } from './pool-area.js';

const POINTER_BYTES = 4;
/** A free buffer holds the two pointers of a chain node. */
const SMALLEST_BUFFER_BYTES = 2 * POINTER_BYTES;

export interface Partition extends KernelObject {
  readonly area: PoolArea;
  readonly bytes: number;
  readonly bufferBytes: number;
  readonly loans: Loans;
  /** Buffers go out in address order at first, and then in the order they came back. */
  untouchedBuffers: number;
  readonly returned: Ring<number>;
}

/** The Partition Manager. */
export class Partitions {
  readonly table: ObjectTable<Partition>;

  constructor(private readonly kernel: Kernel) {
    this.table = kernel.objectTable('partitions');
  }

  /** Without an address, the area comes from the C heap. */
  create(name: string, bytes: number, bufferBytes: number, address?: number): Outcome<Partition> {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    const fits = bufferBytes >= SMALLEST_BUFFER_BYTES && bufferBytes <= bytes;
    if (!fits || bufferBytes % POINTER_BYTES !== 0) return 'RTEMS_INVALID_SIZE';
    if ((address ?? 0) % POINTER_BYTES !== 0) return 'RTEMS_INVALID_ADDRESS';
    return this.table.create(name, (id) => {
      const area = poolArea(this.kernel, bytes, address);
      if (!area) return 'RTEMS_NO_MEMORY';
      const untouchedBuffers = Math.floor(bytes / bufferBytes);
      return {
        id,
        name,
        area,
        bytes,
        bufferBytes,
        loans: new Loans(this.kernel.quota),
        untouchedBuffers,
        returned: new Ring(Infinity),
      };
    });
  }

  /** Gives the buffer's address. It never waits. */
  getBuffer(partition: Partition): Outcome<number> {
    const { area, bytes, bufferBytes } = partition;
    if (this.kernel.quota.exhausted) return 'RTEMS_NO_MEMORY';
    const address =
      partition.untouchedBuffers > 0
        ? area.address + (Math.floor(bytes / bufferBytes) - partition.untouchedBuffers--) * bufferBytes
        : partition.returned.shift();
    if (address === undefined) return 'RTEMS_UNSATISFIED';
    partition.loans.add(address, this.kernel.executing);
    return address;
  }

  returnBuffer(partition: Partition, address: number): Status {
    if (!partition.loans.end(address)) return 'RTEMS_INVALID_ADDRESS';
    partition.returned.push(address);
    return 'RTEMS_SUCCESSFUL';
  }

  delete(partition: Partition): Status {
    if (partition.loans.size > 0) return 'RTEMS_RESOURCE_IN_USE';
    if (!this.table.remove(partition)) return 'RTEMS_INVALID_ID';
    partition.area.release();
    return 'RTEMS_SUCCESSFUL';
  }
}
