import type { Device } from '../fs/device.js';
import { BusError } from '../hardware/buses/bus-error.js';
import type { Model } from '../hardware/model.js';
import { Unit } from '../hardware/unit.js';
import type { Bsp } from './bsp.js';

/** A unit of hardware with the software that drives it: what a driver or a plug-in is handed. */
export class Component extends Unit {
  declare readonly board: Bsp;
  declare readonly parent: Component | undefined;
  declare readonly model: Model<Component>;
  readonly devicePaths: string[] = [];
  private readonly driverCleanups: (() => void)[] = [];
  private steppedAside = false;

  /** The older name of `model`. */
  get driver(): Model<Component> {
    return this.model;
  }

  /** An application has taken over this hardware, or the bus that it is on. */
  get driverStopped(): boolean {
    return this.steppedAside || (this.parent?.driverStopped ?? false);
  }

  override isKnownAs(name: string): boolean {
    return this.devicePaths.includes(name);
  }

  /** Adds a node to /dev that goes when the driver or the component does. */
  addDevice(path: string, device: Device): void {
    if (this.driverStopped) return;
    this.board.fileSystem.addDevice(path, device);
    this.devicePaths.push(path);
  }

  /** Removing a bus's node from /dev takes the bus off the board, unless its driver is only stepping aside. */
  deviceUnlinked(): void {
    if (!this.driverStopped) this.board.remove(this);
  }

  /** Runs when the driver steps aside or the component is taken off the board, the latest first. */
  onDriverStop(cleanup: () => void): void {
    this.driverCleanups.push(cleanup);
  }

  /** Leaves the hardware to an application until the next reset. The drivers of the chips behind it stop too. */
  stopDriver(): void {
    this.steppedAside = true;
    for (const child of this.board.components) if (child.parent === this) child.stopDriver();
    this.endDriver();
  }

  /** For what outlives a driver that has stepped aside, such as a file that is still open. */
  checkDriver(): void {
    if (this.driverStopped) throw new BusError('ENODEV', `the application's own driver has ${this.name}`);
  }

  override release(): void {
    this.endDriver();
    super.release();
  }

  private endDriver(): void {
    for (const cleanup of this.driverCleanups.splice(0).reverse()) cleanup();
    for (const path of this.devicePaths.splice(0)) this.board.fileSystem.removeDevice(path);
  }
}
