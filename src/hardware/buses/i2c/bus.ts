import type { Job } from '../../../base/job.js';
import type { Device } from '../../../fs/device.js';
import type { Component } from '../../component.js';
import { BusLock } from '../bus-lock.js';
import { BusError } from '../bus-error.js';
import { type I2cMessage, probe, runMessages } from './messages.js';
import type { Segment } from './segment.js';
import { DEFAULT_CLOCK_HZ, I2cWire } from './wire.js';

/** Ultra fast mode, the fastest that the standard defines. */
export const MAX_CLOCK_HZ = 5_000_000;

/** How a child bus is reached through a switch. */
export interface Channel {
  readonly parent: I2cBus;
  readonly segment: Segment;
  /** Runs transfers with this channel connected. */
  connected<Result>(use: () => Result): Result;
}

/** A chip whose child nodes are buses. */
export abstract class I2cSwitch {
  abstract channel(number: number): Channel;
}

export interface Answer {
  readonly address: number;
  readonly names: readonly string[];
}

/** A bus as RTEMS's I2C framework offers it at /dev/i2c-N: transfers of messages, under a lock. */
export class I2cBus implements Device {
  readonly kind = 'character';
  /** A child bus shares the wire and the lock of the bus above it. */
  readonly wire: I2cWire;
  readonly lock: BusLock;
  readonly segment: Segment;

  constructor(
    readonly component: Component,
    private readonly channel?: Channel,
  ) {
    this.wire = channel?.parent.wire ?? new I2cWire(component);
    this.lock = channel?.parent.lock ?? new BusLock(component);
    this.segment = channel?.segment ?? this.wire.segment;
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
    return this.connected(() => runMessages(this.wire, messages));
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
    this.component.board.remove(this.component);
  }

  private connected<Result>(use: () => Result): Result {
    const { channel } = this;
    return channel ? channel.parent.connected(() => channel.connected(use)) : use();
  }
}

/** Gives a controller its bus and its node in /dev. A register model then drives the bus's `wire`. */
export function attachI2cBus(component: Component, channel?: Channel): I2cBus {
  const bus = component.provide(new I2cBus(component, channel));
  const { wire } = bus;
  if (!channel) wire.clockHz = component.node.cell('clock-frequency') || DEFAULT_CLOCK_HZ;
  if (wire.clockHz > MAX_CLOCK_HZ) wire.clockHz = DEFAULT_CLOCK_HZ;
  component.faults = bus.segment.faults;
  component.describe = () => (wire.powered ? `${Math.round(wire.clockHz)} Hz` : 'switched off');
  component.addDevice(bus.path, bus);
  return bus;
}
