import { limits } from '../../../../base/limits.js';
import { Ring } from '../../../../base/ring.js';
import type { Segment } from '../../../buses/i2c/segment.js';
import type { I2cStep, I2cTarget } from '../../../buses/i2c/target.js';
import type { TwiRegisters } from './registers.js';
import type { Smbus } from './smbus.js';

const GENERAL_CALL = 0;
const SMBUS_HOST = 0x08;
const SMBUS_DEFAULT = 0x61;
const ADDRESSES = 0x80;

/**
 * The slave's side of a TWI. The chip holds SCL low until software has dealt with each byte. Here a
 * transfer takes no time, so the bytes wait in a queue instead, and the access ends when they are read.
 */
export class TwiSlave implements I2cTarget {
  enabled = false;
  /** The bytes behind the one in RHR. */
  private readonly incoming = new Ring<number>(limits.transferBytes);
  private readonly outgoing = new Ring<number>(limits.transferBytes);
  private lastSent = 0;
  private masterHasStopped = false;
  private inTransfer = false;
  private detach?: () => void;

  constructor(
    private readonly registers: TwiRegisters,
    private readonly segment: Segment,
    private readonly name: string,
    private readonly smbus: Smbus,
    private readonly wantsPace: () => boolean,
  ) {}

  enable(): void {
    this.enabled = true;
    this.registers.SR.set({ TXRDY: this.outgoing.length === 0 });
    this.listen();
  }

  disable(): void {
    if (!this.enabled) return;
    this.enabled = false;
    this.incoming.clear();
    this.outgoing.clear();
    this.registers.SR.set({ TXCOMP: true, SVACC: false, SCLWS: false });
    this.listen();
  }

  /** Takes the addresses that the registers name, but for those that a chip has. */
  listen(): void {
    this.detach?.();
    const free = this.enabled
      ? this.addresses.filter((address) => this.segment.at(address).length === 0)
      : [];
    this.detach = this.segment.attach(free, this, this.name);
  }

  transmit(byte: number): void {
    this.outgoing.push(byte);
    this.registers.SR.set({ TXRDY: false });
  }

  /** RHR was read. */
  received(): void {
    const next = this.incoming.shift();
    if (next !== undefined) this.hold(next);
    this.endAccessIfDone();
  }

  /** For an application, it holds SCL low as the chip does, if the master can wait. */
  isReadyFor({ kind }: I2cStep): boolean {
    const { SR, SMR } = this.registers;
    if (kind === 'address' || !this.wantsPace() || SMR.isSet('SCLWSDIS')) return true;
    const isReady = kind === 'write' ? !SR.isSet('RXRDY') : this.outgoing.length > 0 || this.smbus.requested;
    SR.set({ SCLWS: !isReady });
    return isReady;
  }

  start(reading: boolean, address: number): boolean {
    const { SR } = this.registers;
    if (address === GENERAL_CALL && reading) return false;
    this.masterHasStopped = false;
    if (address === GENERAL_CALL) SR.set({ GACC: true });
    if (this.smbusAddresses.includes(address))
      SR.set({ [address === SMBUS_HOST ? 'SMBHHM' : 'SMBDAM']: true });
    if (!this.inTransfer) this.smbus.code = 0;
    this.inTransfer = true;
    this.smbus.add((address << 1) | Number(reading));
    SR.set({ SVACC: true, SVREAD: reading, TXCOMP: false });
    return true;
  }

  write(byte: number): boolean {
    const { SR, SMR } = this.registers;
    if (SMR.isSet('NACKEN')) return false;
    this.smbus.add(byte);
    const isFull = SR.isSet('RXRDY');
    if (isFull && !SMR.isSet('SCLWSDIS') && this.incoming.length < this.incoming.capacity) {
      this.incoming.push(byte);
    } else {
      if (isFull) SR.set({ OVRE: true });
      this.hold(byte);
    }
    return true;
  }

  /** With nothing new in THR, the PEC goes out if it was asked for, or else the last byte again. */
  read(): number {
    const { SR } = this.registers;
    if (this.outgoing.length === 0 && this.smbus.takeRequest()) return this.smbus.code;
    if (this.outgoing.length === 0) SR.set({ UNRE: true });
    this.lastSent = this.outgoing.shift() ?? this.lastSent;
    SR.set({ TXRDY: this.outgoing.length === 0 });
    return this.smbus.add(this.lastSent);
  }

  stop(): void {
    const { SR } = this.registers;
    if (!SR.isSet('SVREAD') && this.smbus.takeRequest() && this.smbus.code !== 0) SR.set({ PECERR: true });
    this.inTransfer = false;
    this.masterHasStopped = true;
    this.endAccessIfDone();
  }

  private get smbusAddresses(): number[] {
    const { SMR } = this.registers;
    if (!this.smbus.enabled) return [];
    return [...(SMR.isSet('SMHH') ? [SMBUS_HOST] : []), ...(SMR.isSet('SMDA') ? [SMBUS_DEFAULT] : [])];
  }

  private get addresses(): number[] {
    const { SMR, SWMR } = this.registers;
    const { SADR, MASK, SADR1EN, SADR2EN, SADR3EN } = SMR.decode(SMR.value);
    const { SADR1, SADR2, SADR3 } = SWMR.decode(SWMR.value);
    const others = [
      GENERAL_CALL,
      SADR1EN && SADR1,
      SADR2EN && SADR2,
      SADR3EN && SADR3,
      ...this.smbusAddresses,
    ];
    return Array.from({ length: ADDRESSES }, (_, address) => address).filter(
      (address) => ((address ^ SADR) & ~MASK) === 0 || others.includes(address),
    );
  }

  private hold(byte: number): void {
    this.registers.RHR.value = byte;
    this.registers.SR.set({ RXRDY: true });
  }

  private endAccessIfDone(): void {
    const { SR } = this.registers;
    SR.set({ SCLWS: this.incoming.length > 0 });
    if (!this.masterHasStopped || this.incoming.length > 0) return;
    this.masterHasStopped = false;
    SR.set({ SVACC: false, EOSACC: true, TXCOMP: true });
  }
}
