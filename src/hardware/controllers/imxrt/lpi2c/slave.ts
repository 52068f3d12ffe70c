import { limits } from '../../../../base/limits.js';
import { Ring } from '../../../../base/ring.js';
import { i2cAddress, MAX_10_BIT_ADDRESS, MAX_7_BIT_ADDRESS } from '../../../buses/i2c/address.js';
import type { I2cStep, I2cTarget } from '../../../buses/i2c/target.js';
import type { I2cWire } from '../../../buses/i2c/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { resetAllBut } from './registers.js';
import {
  ADDRESS_MODES,
  declareSlaveRegisters,
  type SlaveMachine,
  type SlaveRegisters,
  Srdr,
  Ssr,
} from './slave-registers.js';

const GENERAL_CALL = 0;
const SMBUS_ALERT = 0x0c;
const IDLE_LINE = 0xff;

type MatchFlag = 'AM0F' | 'AM1F' | 'GCF' | 'SARF';

/**
 * The slave's side of an LPI2C. It holds SCL low as SCFGR1 asks. Some masters here cannot wait for that,
 * so what they write while it would stall gathers behind SRDR.
 */
export class Lpi2cSlave implements I2cTarget, SlaveMachine {
  readonly registers: SlaveRegisters;
  private readonly incoming = new Ring<number>(limits.transferBytes);
  private outgoing?: number;
  /** What it does in the present message, if that is addressed to it. */
  private role?: 'receiver' | 'transmitter';
  private isFirstByte = false;
  /** With ACKSTALL, what software has been shown, so that it can choose the answer. */
  private shown?: I2cStep;
  private addresses = new Map<number, MatchFlag>();
  private detach?: () => void;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: I2cWire,
    private readonly name: string,
    readonly requestDma: () => void,
  ) {
    this.registers = declareSlaveRegisters(bank, this);
  }

  get levelFlags(): number {
    const wantsByte = this.role === 'transmitter' || this.registers.SCFGR1.isSet('TXCFG');
    return (
      (wantsByte && this.outgoing === undefined ? Ssr.TDF : 0) |
      (this.incoming.length > 0 ? Ssr.RDF : 0) |
      (this.role ? Ssr.SBF : 0) |
      (this.wire.busy ? Ssr.BBF : 0)
    );
  }

  get receivedWord(): number {
    if (this.showsAddressAsData) return Srdr.SOF | (this.registers.SASR.value & 0xff);
    return this.incoming.at(0) ?? Srdr.RXEMPTY;
  }

  control({ RST, RTF, RRF }: Record<'RST' | 'RTF' | 'RRF', number>): void {
    if (RST || RTF) this.outgoing = undefined;
    if (RST || RRF) this.incoming.clear();
    if (RST) {
      this.role = this.shown = undefined;
      resetAllBut(this.registers, this.registers.SCR);
    }
    this.listen();
  }

  /** Takes the addresses that the registers name, but for those that a chip has. */
  listen(): void {
    const { segment } = this.wire;
    this.detach?.();
    this.addresses = new Map(this.registers.SCR.isSet('SEN') ? this.namedAddresses() : []);
    const free = [...this.addresses.keys()].filter((address) => segment.at(address).length === 0);
    this.detach = segment.attach(free, this, this.name);
    this.requestDma();
  }

  takeAddress(): void {
    this.registers.SSR.set({ AVF: false, AM0F: false, AM1F: false, GCF: false, SARF: false });
  }

  takeReceived(): void {
    if (this.showsAddressAsData) this.takeAddress();
    else this.incoming.shift();
  }

  transmit(byte: number): void {
    this.outgoing = byte;
  }

  isReadyFor(step: I2cStep): boolean {
    const { SSR, SCFGR1 } = this.registers;
    if (step === this.shown) return !SSR.isSet('TAF');
    if (step.kind !== 'address') {
      if (!this.role) return true;
      if (SCFGR1.isSet('ADRSTALL') && SSR.isSet('AVF')) return false;
      if (step.kind === 'read') return this.outgoing !== undefined || !SCFGR1.isSet('TXDSTALL');
      if (SCFGR1.isSet('RXSTALL') && this.incoming.length > 0) return false;
    }
    if (!SCFGR1.isSet('ACKSTALL')) return true;
    SSR.set({ TAF: true });
    if (step.kind === 'address') this.hearAddress(step.address, step.reading);
    else this.hearByte(step.byte);
    this.shown = step;
    return false;
  }

  start(reading: boolean, address: number): boolean {
    if (address === GENERAL_CALL && reading) return false;
    if (this.shown?.kind !== 'address') this.hearAddress(address, reading);
    const acknowledged = this.answer();
    if (!acknowledged) this.endMessage({});
    return acknowledged;
  }

  write(byte: number): boolean {
    if (!this.role) return false;
    if (this.shown?.kind !== 'write') this.hearByte(byte);
    return this.answer();
  }

  read(): number {
    const { role, outgoing } = this;
    if (!role) return IDLE_LINE;
    if (outgoing === undefined) this.registers.SSR.set({ FEF: true });
    this.outgoing = undefined;
    this.changed();
    return outgoing ?? IDLE_LINE;
  }

  restart(): void {
    if (this.shown?.kind !== 'address') this.endMessage({ RSF: true });
  }

  stop(): void {
    this.shown = undefined;
    this.endMessage({ SDF: true, TAF: false });
  }

  private get showsAddressAsData(): boolean {
    return this.registers.SCFGR1.isSet('RXCFG') && this.registers.SSR.isSet('AVF');
  }

  private *namedAddresses(): Iterable<[number, MatchFlag]> {
    const { SAMR, SCFGR1 } = this.registers;
    const { bits, isRange } = ADDRESS_MODES[SCFGR1.get('ADDRCFG')];
    const [first, second] = [SAMR.get('ADDR0'), SAMR.get('ADDR1')].map((value, index) =>
      bits[index] === 10 ? i2cAddress(value, true) : value & MAX_7_BIT_ADDRESS,
    );
    if (isRange) for (let address = first; address <= second; address++) yield [address, 'AM1F'];
    else {
      if (bits.length > 1) yield [second, 'AM1F'];
      yield [first, 'AM0F'];
    }
    if (SCFGR1.isSet('GCEN')) yield [GENERAL_CALL, 'GCF'];
    if (SCFGR1.isSet('SAEN')) yield [SMBUS_ALERT, 'SARF'];
  }

  private hearAddress(address: number, reading: boolean): void {
    const { SSR, SASR, SCFGR1 } = this.registers;
    if (this.role) this.endMessage({ RSF: true });
    // A byte that is left from the last message must not begin this one.
    if (reading && !SCFGR1.isSet('TXCFG')) this.outgoing = undefined;
    this.role = reading ? 'transmitter' : 'receiver';
    this.isFirstByte = true;
    SASR.value = ((address & MAX_10_BIT_ADDRESS) << 1) | Number(reading);
    SSR.set({ AVF: true, [this.addresses.get(address) ?? 'AM0F']: true });
    this.changed();
  }

  private hearByte(byte: number): void {
    const { SSR, SCFGR1 } = this.registers;
    const room = SCFGR1.isSet('RXSTALL') ? this.incoming.capacity : 1;
    if (this.incoming.length >= room) SSR.set({ FEF: true });
    else this.incoming.push(byte | (this.isFirstByte ? Srdr.SOF : 0));
    this.isFirstByte = false;
    this.changed();
  }

  private answer(): boolean {
    const { SCFGR1, STAR } = this.registers;
    this.shown = undefined;
    return !(SCFGR1.isSet('ACKSTALL') && STAR.isSet('TXNACK'));
  }

  private endMessage(flags: Partial<Record<'RSF' | 'SDF' | 'TAF', boolean>>): void {
    this.role = undefined;
    this.registers.SSR.set(flags);
    this.changed();
  }

  private changed(): void {
    this.requestDma();
    this.bank.changed.emit();
  }
}
