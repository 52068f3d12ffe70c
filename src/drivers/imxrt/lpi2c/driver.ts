import type { Job } from '../../../base/job.js';
import { type Alarm, NS_PER_SECOND } from '../../../clock/clock.js';
import { Lpi2cController } from '../../../hardware/controllers/imxrt/lpi2c/controller.js';
import type { Lpi2c } from '../../../hardware/controllers/imxrt/lpi2c/lpi2c.js';
import type { Lpi2cRegisters } from '../../../hardware/controllers/imxrt/lpi2c/registers.js';
import { timingFor } from '../../../hardware/controllers/imxrt/lpi2c/timing.js';
import type { RegisterBlock } from '../../../hardware/registers/register-block.js';
import type { Signal } from '../../../kernel/waits.js';
import type { I2cBus } from '../../i2c/bus.js';
import type { I2cMessage } from '../../i2c/messages.js';
import { modify } from '../../modify.js';
import { SdkError } from '../sdk.js';
import { Lpi2cTransfer, type TransferOptions } from './transfer.js';

const CLOCKS_PER_BYTE = 9;
const LONGEST_PIN_LOW = 0xfff;

export interface DataMatch {
  readonly MATCFG: number;
  readonly MATCH0: number;
  readonly MATCH1: number;
  /** Bytes before the match are dropped. */
  readonly RDMO: boolean;
}

/** What NXP's LPI2C master driver does, done through the registers. */
export class Lpi2cDriver {
  private readonly block: RegisterBlock<Lpi2c>;
  private background?: Lpi2cTransfer;
  private nextStep?: Alarm;
  private ended?: Signal;

  constructor(readonly bus: I2cBus) {
    this.block = bus.component.need(Lpi2cController).block;
    bus.wire.requestClock = (clockHz) => this.setBaudRate(clockHz);
    bus.component.onDriverStop(() => this.inProgress && this.abort());
  }

  get baudRateHz(): number {
    return this.block.model.sclHz();
  }

  setBaudRate(wantedHz: number): void {
    const { MCFGR1, MCFGR2, MCCR0 } = this.registers;
    const { clockHz } = this.block.model;
    this.refuseWhileInProgress();
    const timing = timingFor(clockHz, wantedHz, MCFGR2.get('FILTSCL'));
    if (!timing)
      throw new SdkError('OutOfRange', `a clock of ${clockHz} Hz cannot be divided to ${wantedHz} Hz`);
    const { PRESCALE, CLKLO, CLKHI } = timing;
    modify(MCFGR1, { PRESCALE });
    modify(MCCR0, { CLKLO, CLKHI, SETHOLD: CLKHI, DATAVD: CLKLO >> 1 });
    this.bus.wire.clockHz = this.baudRateHz;
  }

  setDataMatch({ MATCFG, MATCH0, MATCH1, RDMO }: DataMatch): void {
    const { MCFGR0, MCFGR1, MDMR } = this.registers;
    modify(MCFGR0, { RDMO });
    modify(MCFGR1, { MATCFG });
    modify(MDMR, { MATCH0, MATCH1 });
  }

  transferBlocking(messages: readonly I2cMessage[], options: TransferOptions): Job<Lpi2cTransfer> {
    return this.bus.lock.whenFree(() => {
      const transfer = this.prepare(messages, options);
      while (!transfer.finished) transfer.step();
      if (transfer.error) throw transfer.error;
      return transfer;
    });
  }

  /** The transfer goes on in the background, a byte in each byte's time on the bus. */
  transferNonBlocking(messages: readonly I2cMessage[], options: TransferOptions): void {
    const { lock, component } = this.bus;
    if (lock.heldByOther) throw new SdkError('LPI2C_Busy', `${lock.ownerName} has obtained the bus`);
    const transfer = (this.background = this.prepare(messages, options));
    const byteNs = Math.round((CLOCKS_PER_BYTE * NS_PER_SECOND) / this.baudRateHz);
    const step = (): void => {
      transfer.step();
      if (transfer.finished) this.ended?.notify();
      else this.nextStep = component.clock.after(byteNs, step);
    };
    step();
  }

  get transferCount(): number {
    if (!this.inProgress) throw new SdkError('LPI2C_NoTransferInProgress', 'no transfer is under way');
    return this.inProgress.count;
  }

  abort(): void {
    if (!this.inProgress) throw new SdkError('LPI2C_Idle', 'no transfer is under way');
    this.nextStep?.cancel();
    this.inProgress.fail(new SdkError('LPI2C_Idle', 'the transfer was aborted'));
    this.ended?.notify();
  }

  /** The outcome of the latest non-blocking transfer. */
  *wait(): Job<Lpi2cTransfer> {
    const transfer = this.background;
    if (!transfer) throw new SdkError('LPI2C_NoTransferInProgress', 'no transfer has been started');
    this.ended ??= this.bus.component.board.waits.signal(`the end of a transfer on ${this.block.name}`);
    while (!transfer.finished) yield* this.ended.wait();
    if (transfer.error) throw transfer.error;
    return transfer;
  }

  private get registers(): Lpi2cRegisters {
    return this.block.model.registers;
  }

  private get inProgress(): Lpi2cTransfer | undefined {
    return this.background?.finished ? undefined : this.background;
  }

  private refuseWhileInProgress(): void {
    if (this.inProgress) throw new SdkError('LPI2C_Busy', 'a non-blocking transfer is under way');
  }

  private prepare(messages: readonly I2cMessage[], options: TransferOptions): Lpi2cTransfer {
    const { MCR, MSR, MCCR0, MCFGR3 } = this.registers;
    this.refuseWhileInProgress();
    if (this.block.usedByApplication) {
      throw new SdkError('LPI2C_Busy', `the application drives ${this.block.name} through its registers`);
    }
    if (MSR.isSet('BBF') && !MSR.isSet('MBF')) throw new SdkError('LPI2C_Busy', 'the bus is not idle');
    if (!MCR.isSet('MEN')) {
      if (MCCR0.value === 0) this.setBaudRate(this.bus.wire.clockHz);
      modify(MCFGR3, { PINLOW: LONGEST_PIN_LOW });
    }
    modify(MCR, { RST: false, MEN: true, RTF: true, RRF: true });
    MSR.write(MSR.value);
    return new Lpi2cTransfer(this.registers, messages, options);
  }
}
