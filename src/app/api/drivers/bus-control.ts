// What `i2c_bus` and `spi_bus` have in common.
import type { Job } from '../../../base/job.js';
import { BusLock } from '../../../drivers/bus-lock.js';
import type { Device } from '../../../fs/device.js';
import type { Application } from '../../application.js';
import type { Struct } from '../../struct.js';
import { DriverNode, type NodeDriver } from './node.js';
import { driverNodes, freePath } from './node-paths.js';
import { succeeded } from './support.js';

/** Each begins with three functions, and a mutex for which a `BusLock` stands in. The settings follow. */
const FUNCTION_OFFSETS = { transfer: 0, configure: 4, destroy: 8 } as const;
export const SETTINGS_OFFSET = 36;

type FunctionName = keyof typeof FUNCTION_OFFSETS;

/** A bus's control block, in the application's memory. */
export class BusControl<Setting extends string> {
  constructor(
    readonly app: Application,
    readonly address: number,
    private readonly layout: Struct<Setting>,
    readonly lock = new BusLock(app.kernel, "the application's bus"),
  ) {}

  get settings(): Record<Setting, number> {
    return this.layout.read(this.app.memory, this.address + SETTINGS_OFFSET);
  }

  change(settings: Partial<Record<Setting, number>>): void {
    this.layout.write(this.app.memory, this.address + SETTINGS_OFFSET, settings);
  }

  /** Calls one of the driver's functions. On the board's buses they are null, unless an application sets one. */
  *run(name: 'transfer' | 'configure', ...args: number[]): Job {
    succeeded(yield* this.app.call(this.pointerTo(name), this.address, ...args));
  }

  destroy(): Job<unknown> {
    return this.app.call(this.pointerTo('destroy'), this.address);
  }

  /** `add` makes the bus that the shell's commands use. After a failure the bus is destroyed, as in RTEMS. */
  *register(
    path: string,
    open: NodeDriver['open'],
    add: (path: string, node: DriverNode) => Device,
  ): Job<number> {
    const { app } = this;
    let whole: string;
    try {
      whole = freePath(app, path);
    } catch (error) {
      yield* this.destroy();
      throw error;
    }
    const node = new DriverNode(app, { open, destroy: () => this.destroy() });
    driverNodes.set(add(whole, node), node);
    this.lock.description = whole;
    return 0;
  }

  protected pointerTo(name: FunctionName): number {
    return this.app.memory.u32(this.address + FUNCTION_OFFSETS[name]);
  }
}
