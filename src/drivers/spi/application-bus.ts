import type { Job } from '../../base/job.js';
import type { Device, OpenFlags } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import type { SpiTransfer } from '../../hardware/buses/spi/transfer.js';
import { SpiWire } from '../../hardware/buses/spi/wire.js';
import type { Bsp } from '../bsp.js';
import type { BusLock } from '../bus-lock.js';
import type { Component } from '../component.js';
import { SpiBus } from './bus.js';

/** What RTEMS's SPI framework asks of a bus's driver. It is called with the bus obtained, and may wait. */
export interface SpiOperations {
  /** Gives the bytes received in each part. */
  transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]>;
  /** The lock that the application's own calls take. */
  readonly lock?: BusLock;
  /** What answers when the bus is used as a file. */
  readonly node?: Device;
}

/** A bus whose transfers are an application's. Its own wire leads nowhere. */
class ApplicationSpiBus extends SpiBus {
  declare readonly lock: BusLock;

  constructor(
    component: Component,
    private readonly ownPath: string,
    private readonly operations: SpiOperations,
  ) {
    super(component, new SpiWire(component, { traced: false }));
    this.lock = operations.lock ?? this.lock;
  }

  openChannel(flags: OpenFlags): ReturnType<Required<Device>['openChannel']> {
    return this.operations.node?.openChannel?.(flags);
  }

  override unlinked(): void {
    super.unlinked();
    this.operations.node?.unlinked?.();
  }

  override get path(): string {
    return this.ownPath;
  }

  override transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]> {
    return this.lock.holding(() => this.operations.transfer(parts));
  }

  override transferNow(): never {
    throw new BusError('ENOTSUP', "a transfer on an application's bus has to be able to wait");
  }
}

/** Registers an application's own bus, which the `spi` command then reaches. Unlinking `path` removes it. */
export function addSpiBus(board: Bsp, path: string, operations: SpiOperations): SpiBus {
  const start = (component: Component): void =>
    component.addDevice(path, component.provide(new ApplicationSpiBus(component, path, operations)));
  return board.addSoftware(path, "application's SPI bus", start).need(SpiBus);
}
