import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { formatAddress } from '../../hardware/buses/i2c/address.js';
import { masterClockHz } from '../../hardware/controllers/samv71/peripheral.js';
import { TwiController } from '../../hardware/controllers/samv71/twihs/controller.js';
import type { TwiRegisters } from '../../hardware/controllers/samv71/twihs/registers.js';
import { dividersFor } from '../../hardware/controllers/samv71/twihs/timing.js';
import type { Twi } from '../../hardware/controllers/samv71/twihs/twi.js';
import type { RegisterBlock } from '../../hardware/registers/register-block.js';
import type { Component } from '../component.js';
import type { I2cBus } from '../i2c/bus.js';
import { startI2cBus } from '../i2c/driver.js';
import { modify } from '../modify.js';

/** A chip, and a place inside it. */
export interface Destination {
  readonly address: number;
  readonly internalAddress: number;
  /** 0 to 3. */
  readonly internalBytes: number;
}

const FAILURES = [
  ['NACK', 'no acknowledge'],
  ['ARBLST', 'arbitration was lost'],
  ['TOUT', 'the clock line was held low too long'],
] as const;

/** What Atmel's TWI library does, done through the registers. */
export class TwiDriver {
  constructor(
    private readonly bus: I2cBus,
    private readonly block: RegisterBlock<Twi>,
  ) {}

  /** Returns the rate that the dividers give. */
  configureMaster(rateHz: number): number {
    const { CR, CWGR } = this.reset();
    modify(CWGR, dividersFor(masterClockHz(this.bus.component), rateHz));
    modify(CR, { MSEN: true });
    return this.bus.wire.clockHz;
  }

  configureSlave(address: number): void {
    const other = this.bus.segment.at(address).find(({ name }) => name !== this.block.name);
    if (other) throw new UserError(`address ${formatAddress(address)} is taken by ${other.name}`);
    const { CR, SMR } = this.reset();
    modify(SMR, { SADR: address });
    modify(CR, { SVEN: true });
  }

  read(destination: Destination, count: number): Job<number[]> {
    return this.bus.lock.whenFree(() => {
      const { CR, RHR } = this.address(destination, true);
      modify(CR, { START: true });
      return Array.from({ length: count }, (_, index) => {
        if (index === count - 1) modify(CR, { STOP: true });
        this.checkStatus(destination);
        return RHR.read();
      });
    });
  }

  write(destination: Destination, bytes: readonly number[]): Job {
    return this.bus.lock.whenFree(() => {
      const { CR, THR } = this.address(destination, false);
      for (const byte of bytes) {
        THR.write(byte);
        this.checkStatus(destination);
      }
      modify(CR, { STOP: true });
      this.checkStatus(destination);
    });
  }

  /** Gives a slave the bytes for the next master that reads. */
  offer(bytes: readonly number[]): void {
    const { THR } = this.registersAs('slave');
    for (const byte of bytes) THR.write(byte);
  }

  /** What masters have written to a slave. */
  collect(): number[] {
    const { SR, RHR } = this.registersAs('slave');
    const bytes: number[] = [];
    while (SR.isSet('RXRDY')) bytes.push(RHR.read());
    return bytes;
  }

  private reset(): TwiRegisters {
    const { block } = this;
    block.checkAnswers();
    if (block.model.protection.enabled) throw new UserError(`${block.name} is write-protected`);
    modify(block.model.registers.CR, { SWRST: true });
    return block.model.registers;
  }

  private registersAs(role: 'master' | 'slave'): TwiRegisters {
    const { block } = this;
    block.checkAnswers();
    if (!block.model[role].enabled) throw new UserError(`${block.name} is not a ${role}; try "twi ${role}"`);
    // These transfers are instant, whoever has used the registers before.
    block.usedByApplication = false;
    return block.model.registers;
  }

  private address({ address, internalAddress, internalBytes }: Destination, reading: boolean): TwiRegisters {
    const registers = this.registersAs('master');
    if (this.bus.wire.busy) throw new UserError(`a transfer of ${this.block.name} has had no STOP`);
    // Reading the status clears what an earlier transfer left in it.
    registers.SR.read();
    modify(registers.MMR, { DADR: address, MREAD: reading, IADRSZ: internalBytes });
    registers.IADR.write(internalAddress);
    return registers;
  }

  private checkStatus({ address }: Destination): void {
    const { SR } = this.block.model.registers;
    const status = SR.decode(SR.read());
    const failure = FAILURES.find(([flag]) => status[flag]);
    if (failure) throw new UserError(`${formatAddress(address)}: ${failure[1]} (${failure[0]})`);
  }
}

export function startTwi(component: Component): void {
  component.provide(new TwiDriver(startI2cBus(component), component.need(TwiController).block));
}
