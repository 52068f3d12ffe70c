import type { Clock } from '../../../../clock/clock.js';
import { type I2cWire, MAX_CLOCK_HZ } from '../../../buses/i2c/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { WriteProtection } from '../write-protection.js';
import { TwiMaster } from './master.js';
import { MasterLine } from './master-line.js';
import { type Commands, declareRegisters, type TwiMachine, type TwiRegisters } from './registers.js';
import { TwiSlave } from './slave.js';
import { Smbus } from './smbus.js';
import { type Dividers, dividersFor, type Generation, sclHz, TWIHS } from './timing.js';

export interface TwiSetup {
  readonly name: string;
  readonly generation: Generation;
  readonly clock: Clock;
  readonly clockHz: number;
  /** Whether a transfer that begins now takes its real time. */
  wantsPace(): boolean;
}

/** A TWI or TWIHS. It starts as the bus's driver leaves it: a master, at the bus's rate. */
export class Twi implements TwiMachine {
  readonly generation: Generation;
  readonly protection = new WriteProtection(0x545749);
  readonly registers: TwiRegisters;
  readonly master: TwiMaster;
  readonly slave: TwiSlave;
  private readonly smbus = new Smbus();
  private readonly clockHz: number;
  /** The bus's rate when CWGR was last written. */
  private ownRateHz?: number;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: I2cWire,
    setup: TwiSetup,
  ) {
    this.generation = setup.generation;
    this.clockHz = setup.clockHz;
    this.registers = declareRegisters(bank, this);
    const line = new MasterLine(this.registers, wire, this.smbus);
    this.master = new TwiMaster(this.registers, line, setup.clock, setup.wantsPace);
    this.slave = new TwiSlave(this.registers, wire.segment, setup.name, this.smbus, setup.wantsPace);
    this.master.enable();
    if (wire.lastEnding) this.master.mirror(wire.lastEnding);
    wire.settle = () => this.master.instant.settle();
    wire.stopped.on((ending) => this.master.mirror(ending));
  }

  get dataLineStuck(): boolean {
    return this.wire.stuck;
  }

  get foreignDividers(): Dividers | undefined {
    return this.wire.clockHz === this.ownRateHz ? undefined : dividersFor(this.clockHz, this.wire.clockHz);
  }

  control(commands: Commands): void {
    const { master, slave, wire } = this;
    if (commands.SWRST) this.reset();
    if (this.generation === TWIHS) this.smbus.control(commands);
    if (commands.SMBEN || commands.SMBDIS) slave.listen();
    if (commands.MSDIS) master.disable();
    if (commands.SVDIS) slave.disable();
    if (commands.MSEN && !commands.MSDIS) master.enable();
    if (commands.SVEN && !commands.SVDIS) slave.enable();
    if (!master.enabled) return;
    if (commands.CLEAR) {
      master.commands.finish();
      wire.recover(wire.segment);
    }
    if (commands.QUICK) master.quick();
    if (commands.START) master.commands.start();
    if (commands.STOP) master.commands.stop();
  }

  /** Dividers that ask for more than any I2C bus can do leave the rate as it is. */
  setClock(dividers: Dividers): void {
    const rateHz = sclHz(this.generation, this.clockHz, dividers);
    if (rateHz <= MAX_CLOCK_HZ) this.wire.clockHz = rateHz;
    this.ownRateHz = this.wire.clockHz;
  }

  destinationChanged(): void {
    this.master.commands.destinationChanged();
  }

  slaveAddressChanged(): void {
    this.slave.listen();
  }

  statusRead(): void {
    this.master.instant.statusRead();
  }

  received(): void {
    this.registers.SR.set({ RXRDY: false });
    this.master.commands.received();
    this.slave.received();
  }

  transmit(byte: number): void {
    if (this.master.enabled) this.master.commands.transmit(byte);
    else if (this.slave.enabled) this.slave.transmit(byte);
  }

  private reset(): void {
    this.master.disable();
    this.slave.disable();
    this.ownRateHz = this.wire.clockHz;
    this.bank.reset();
  }
}
