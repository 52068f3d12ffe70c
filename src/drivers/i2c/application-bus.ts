import { type Errno, PosixError } from '../../base/errno.js';
import type { Job } from '../../base/job.js';
import type { Device, OpenFlags } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { I2cBranch } from '../../hardware/buses/i2c/branch.js';
import { I2cWire } from '../../hardware/buses/i2c/wire.js';
import type { Bsp } from '../bsp.js';
import type { BusLock } from '../bus-lock.js';
import type { Component } from '../component.js';
import { type Answer, I2cBus } from './bus.js';
import type { I2cMessage } from './messages.js';

/** What RTEMS's I2C framework asks of a bus's driver. It is called with the bus obtained, and may wait. */
export interface I2cOperations {
  /** Gives the bytes of each read message. A chip that does not answer is a `PosixError` with EIO. */
  transfer(messages: readonly I2cMessage[]): Job<number[][]>;
  setClock(clockHz: number): Job;
  /** The lock that the bus has had since before it was registered. */
  readonly lock?: BusLock;
  /** What answers when the bus is used as a file. */
  readonly node?: Device;
}

/** What drivers give for an address that nobody acknowledges. */
const NO_ANSWER: readonly Errno[] = ['EIO', 'ENXIO', 'ENODEV'];

/** A bus whose transfers are an application's. Its own wire leads nowhere, and only keeps the clock's rate. */
class ApplicationI2cBus extends I2cBus {
  declare readonly lock: BusLock;

  constructor(
    component: Component,
    private readonly ownPath: string,
    private readonly operations: I2cOperations,
  ) {
    super(component, undefined, new I2cBranch(new I2cWire(component, { traced: false })));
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

  override transfer(messages: readonly I2cMessage[]): Job<number[][]> {
    return this.lock.holding(() => this.operations.transfer(messages));
  }

  override transferNow(): never {
    throw new BusError('ENOTSUP', "a transfer on an application's bus has to be able to wait");
  }

  override *probe(address: number): Job<boolean> {
    try {
      yield* this.transfer([{ address, write: [] }]);
      return true;
    } catch (error) {
      if (error instanceof PosixError && NO_ANSWER.includes(error.code)) return false;
      throw error;
    }
  }

  override *scan(addresses: readonly number[]): Job<Answer[]> {
    const answers: Answer[] = [];
    for (const address of addresses) if (yield* this.probe(address)) answers.push({ address, names: [] });
    return answers;
  }

  override *setClock(clockHz: number): Job {
    yield* this.lock.holding(() => this.operations.setClock(clockHz));
    this.wire.clockHz = clockHz;
  }

  override *recover(): Job {
    throw new BusError('ENOTSUP', "an application's bus has no way to recover");
  }
}

/** Registers an application's own bus, which the `i2c` commands then reach. Unlinking `path` removes it. */
export function addI2cBus(board: Bsp, path: string, operations: I2cOperations): I2cBus {
  const start = (component: Component): void =>
    component.addDevice(path, component.provide(new ApplicationI2cBus(component, path, operations)));
  return board.addSoftware(path, "application's I2C bus", start).need(I2cBus);
}
