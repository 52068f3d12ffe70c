import type { Kernel } from '../kernel.js';
import { isObjectName, type KernelObject, type ObjectTable } from '../objects.js';
import type { Outcome, Status } from '../status.js';

const ALIGNMENT_BYTES = 8;

/** Where one area of memory lies for this processor, and for another. */
export interface PortArea {
  readonly internal: number;
  readonly external: number;
  readonly bytes: number;
}

export interface Port extends KernelObject, PortArea {}

/** The Dual-Ported Memory Manager. */
export class Ports {
  readonly table: ObjectTable<Port>;

  constructor(kernel: Kernel) {
    this.table = kernel.objectTable('ports');
  }

  create(name: string, area: PortArea): Outcome<Port> {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if ((area.internal | area.external) % ALIGNMENT_BYTES !== 0) return 'RTEMS_INVALID_ADDRESS';
    return this.table.create(name, (id) => ({ id, name, ...area }));
  }

  /** An address outside the area stays as it is. A length of 0 wraps around, and covers everything. */
  translate(port: Port, address: number, to: 'internal' | 'external'): number {
    const offset = (address - port[to === 'internal' ? 'external' : 'internal']) >>> 0;
    return offset > (port.bytes - 1) >>> 0 ? address : (port[to] + offset) >>> 0;
  }

  delete(port: Port): Status {
    this.table.remove(port);
    return 'RTEMS_SUCCESSFUL';
  }
}
