import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Device } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { I2cBranch } from '../../hardware/buses/i2c/branch.js';
import { answerOnI2c, chipAddress } from '../../hardware/buses/i2c/chip.js';
import type { Segment } from '../../hardware/buses/i2c/segment.js';
import type { I2cTarget } from '../../hardware/buses/i2c/target.js';
import { I2cWire } from '../../hardware/buses/i2c/wire.js';
import { BusLock } from '../bus-lock.js';
import type { Component } from '../component.js';
import { type I2cMessage, probe, runMessages } from './messages.js';

/** How a child bus is reached through a switch. */
export interface Channel {
  readonly parent: I2cBus;
  readonly segment: Segment;
  /** Runs transfers with this channel connected. */
  connected<Result>(use: () => Result): Result;
}

export interface Answer {
  readonly address: number;
  readonly names: readonly string[];
}

/** A bus as RTEMS's I2C framework offers it at /dev/i2c-N: transfers of messages, under a lock. */
export class I2cBus implements Device {
  readonly kind = 'character';
  readonly wire: I2cWire;
  /** A child bus shares the lock of the bus above it. */
  readonly lock: BusLock;
  readonly segment: Segment;

  /** With no `branch`, as when a plug-in makes a bus of its own, it brings the wires too. */
  constructor(
    readonly component: Component,
    private readonly channel?: Channel,
    branch = component.provide(
      new I2cBranch(channel?.parent.wire ?? new I2cWire(component), channel?.segment),
    ),
  ) {
    this.wire = branch.wire;
    this.lock = channel?.parent.lock ?? new BusLock(component.board.waits, `/dev/${component.name}`);
    this.segment = branch.segment;
  }

  get path(): string {
    return `/dev/${this.component.name}`;
  }

  /** Gives the bytes of each read message. It waits while another thread has obtained the bus. */
  transfer(messages: readonly I2cMessage[]): Job<number[][]> {
    return this.lock.whenFree(() => this.transferNow(messages));
  }

  /** For a caller that has the bus already, or cannot wait for it. */
  transferNow(messages: readonly I2cMessage[]): number[][] {
    const { wire } = this;
    const { busyNs } = wire;
    try {
      return this.connected(() => runMessages(wire, messages));
    } finally {
      this.component.board.transferred.emit(wire.busyNs - busyNs);
    }
  }

  probe(address: number): Job<boolean> {
    return this.lock.whenFree(() => this.connected(() => probe(this.wire, address)));
  }

  scan(addresses: readonly number[]): Job<Answer[]> {
    const answer = (address: number): Answer => ({
      address,
      names: this.wire.segment.at(address).map(({ name }) => name),
    });
    return this.lock.whenFree(() =>
      this.connected(() => addresses.filter((address) => probe(this.wire, address)).map(answer)),
    );
  }

  setClock(clockHz: number): Job {
    return this.lock.whenFree(() => this.wire.requestClock(clockHz));
  }

  *recover(): Job {
    const freed = yield* this.lock.whenFree(() => this.wire.recover(this.segment));
    if (!freed) throw new BusError('EBUSY', 'the data line is still stuck low');
  }

  /** With no ioctl to choose a chip, the file talks to address 0, as in RTEMS. */
  *read(_offset: number, count: number): Job<Uint8Array> {
    const [bytes] = yield* this.transfer([{ address: 0, read: count & 0xffff }]);
    return Uint8Array.from(bytes);
  }

  *write(_offset: number, bytes: Uint8Array): Job<number> {
    yield* this.transfer([{ address: 0, write: bytes }]);
    return bytes.length;
  }

  unlinked(): void {
    this.component.deviceUnlinked();
  }

  private connected<Result>(use: () => Result): Result {
    const { channel } = this;
    this.component.checkDriver();
    return channel ? channel.parent.connected(() => channel.connected(use)) : use();
  }
}

export function i2cBusOf(chip: Component): I2cBus {
  const bus = chip.above(I2cBus);
  if (!bus) throw new UserError('it is not on an I2C bus');
  return bus;
}

/** Makes `target` answer for a chip, at the address in its node unless others are given. */
export function attachI2c(chip: Component, target: I2cTarget, addresses = [chipAddress(chip)]): I2cBus {
  answerOnI2c(chip, target, addresses);
  return i2cBusOf(chip);
}
