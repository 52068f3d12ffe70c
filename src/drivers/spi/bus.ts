import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import type { Device } from '../../fs/device.js';
import type { SpiTarget } from '../../hardware/buses/spi/target.js';
import { durationNs, type SpiTransfer } from '../../hardware/buses/spi/transfer.js';
import { answerOnSpi, SpiWire } from '../../hardware/buses/spi/wire.js';
import { BusLock } from '../bus-lock.js';
import type { Component } from '../component.js';

/** A bus as RTEMS's SPI framework offers it at /dev/spi-N. */
export class SpiBus implements Device {
  readonly kind = 'character';
  readonly lock: BusLock;
  readonly faults: SpiWire['faults'];
  readonly selects: number;

  /** With no `wire`, as when a plug-in makes a bus of its own, it brings the wires too. */
  constructor(
    readonly component: Component,
    readonly wire = component.provide(new SpiWire(component)),
  ) {
    this.lock = new BusLock(component.board.waits, `/dev/${component.name}`);
    this.faults = wire.faults;
    this.selects = wire.selects;
  }

  get path(): string {
    return `/dev/${this.component.name}`;
  }

  /** Gives the bytes received in each part. It waits while another thread has obtained the bus. */
  transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]> {
    return this.lock.whenFree(() => this.transferNow(parts));
  }

  /** For a caller that has the bus already, or cannot wait for it. */
  transferNow(parts: readonly SpiTransfer[]): Uint8Array[] {
    this.component.checkDriver();
    this.component.board.transferred.emit(parts.reduce((sum, part) => sum + durationNs(part), 0));
    return this.wire.transfer(parts);
  }

  /** With no ioctl to choose another, the file talks to chip select 0, as in RTEMS. */
  *read(_offset: number, count: number): Job<Uint8Array> {
    return (yield* this.transfer([{ select: 0, send: new Uint8Array(Math.min(count, 0xffff)) }]))[0];
  }

  *write(_offset: number, bytes: Uint8Array): Job<number> {
    return (yield* this.transfer([{ select: 0, send: bytes.subarray(0, 0xffff) }]))[0].length;
  }

  unlinked(): void {
    this.component.deviceUnlinked();
  }

  // The rest are the wire's, for plug-ins, whose controllers know only the bus.

  get powered(): boolean {
    return this.wire.powered;
  }

  set powered(powered: boolean) {
    this.wire.powered = powered;
  }

  attach(select: number, target: SpiTarget): () => void {
    return this.wire.attach(select, target);
  }

  exchange(part: SpiTransfer): Uint8Array {
    return this.wire.exchange(part);
  }

  deselect(): void {
    this.wire.deselect();
  }
}

/** Gives a controller its node in /dev. */
export function startSpiBus(component: Component): void {
  const bus = component.provide(new SpiBus(component, component.need(SpiWire)));
  component.addDevice(bus.path, bus);
}

export function spiBusOf(chip: Component): SpiBus {
  const bus = chip.above(SpiBus);
  if (!bus) throw new UserError('it is not on an SPI bus');
  return bus;
}

/** Makes `target` answer for a chip, on the chip select in its node. */
export function attachSpi(chip: Component, target: SpiTarget): SpiBus {
  answerOnSpi(chip, target);
  return spiBusOf(chip);
}
