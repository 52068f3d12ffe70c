import type { Unsubscribe } from '../../base/emitter.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { chipAddress } from '../../hardware/buses/i2c/chip.js';
import { CONFIGURATION, INPUT, OUTPUT, registerOf } from '../../hardware/chips/pca9535.js';
import type { GpioBank } from '../../hardware/gpio/bank.js';
import type { GpioPort, PinFunction } from '../../hardware/gpio/port.js';
import type { Level, Pull } from '../../hardware/pins/level.js';
import type { Component } from '../component.js';
import { type I2cBus, i2cBusOf } from '../i2c/bus.js';
import type { I2cMessage } from '../i2c/messages.js';

/** The driver that makes its lines GPIOs. Each operation is a transfer on the bus, and can fail as one. */
class ExpanderPort implements GpioPort {
  constructor(
    private readonly bank: GpioBank,
    private readonly bus: I2cBus,
    private readonly address: number,
  ) {}

  select(line: number, pinFunction: PinFunction): boolean {
    return typeof pinFunction === 'string' && this.setBit(CONFIGURATION, line, pinFunction === 'in');
  }

  setPull(_line: number, pull: Pull): boolean {
    return pull === 'none';
  }

  setOpenDrain(_line: number, openDrain: boolean): boolean {
    return !openDrain;
  }

  write(line: number, level: Level): boolean {
    return this.setBit(OUTPUT, line, level === 1);
  }

  read(line: number): Level | undefined {
    const value = this.readRegister(registerOf(INPUT, line >> 3, this.bank));
    if (value === undefined) return undefined;
    return (value >> (line & 7)) & 1 ? 1 : 0;
  }

  watch(line: number, listener: (level: Level) => void): Unsubscribe {
    return this.bank.pin(line).changed.on(listener);
  }

  private setBit(kind: number, line: number, set: boolean): boolean {
    const register = registerOf(kind, line >> 3, this.bank);
    const bit = 1 << (line & 7);
    const value = this.readRegister(register);
    if (value === undefined) return false;
    const write = [register, set ? value | bit : value & ~bit];
    return this.transfer([{ address: this.address, write }]) !== undefined;
  }

  private readRegister(register: number): number | undefined {
    const { address } = this;
    return this.transfer([
      { address, write: [register] },
      { address, read: 1 },
    ])?.[0][0];
  }

  private transfer(messages: readonly I2cMessage[]): number[][] | undefined {
    try {
      return this.bus.lock.heldByOther ? undefined : this.bus.transferNow(messages);
    } catch (error) {
      if (error instanceof BusError) return undefined;
      throw error;
    }
  }
}

export function startPca9535(chip: Component): void {
  const bank = chip.bank as GpioBank;
  bank.port = new ExpanderPort(bank, i2cBusOf(chip), chipAddress(chip));
}
