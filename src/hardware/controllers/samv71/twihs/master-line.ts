import type { I2cOutcome, I2cWire } from '../../../buses/i2c/wire.js';
import type { TwiRegisters } from './registers.js';
import type { Smbus } from './smbus.js';

/** Eight bits and the acknowledge. */
export const CLOCKS_PER_BYTE = 9;

/** A master that finds the data line low takes it for another master's. */
const FAILURE_FLAGS = {
  nack: 'NACK',
  arbitration: 'ARBLST',
  stuck: 'ARBLST',
  timeout: 'TOUT',
  off: 'TOUT',
} as const;

/** What a master does on the wire, whenever it does it. A step that fails ends the transfer and gives false. */
export class MasterLine {
  state: 'idle' | 'writing' | 'reading' = 'idle';

  constructor(
    private readonly registers: TwiRegisters,
    readonly wire: I2cWire,
    private readonly smbus: Smbus,
  ) {}

  /** A START, or a repeated one, with the device's address and the internal one. */
  start(): boolean {
    const { MMR, IADR, SR } = this.registers;
    const { DADR, MREAD, IADRSZ } = MMR.decode(MMR.value);
    if (this.state === 'idle') this.smbus.code = 0;
    if (this.state === 'reading') this.wire.acknowledge(false);
    this.state = 'writing';
    SR.set({ TXCOMP: false });
    if ((IADRSZ > 0 || !MREAD) && !this.address(DADR << 1)) return false;
    for (let index = IADRSZ - 1; index >= 0; index--) {
      if (!this.send((IADR.value >> (8 * index)) & 0xff)) return false;
    }
    if (MREAD && !this.address((DADR << 1) | 1)) return false;
    if (MREAD) this.state = 'reading';
    return true;
  }

  /** SMBus's quick command: an address and nothing else. */
  quick(): void {
    const { MMR } = this.registers;
    this.state = 'writing';
    this.smbus.takeRequest();
    if (this.address((MMR.get('DADR') << 1) | MMR.get('MREAD'))) this.stop();
  }

  send(byte: number): boolean {
    return this.check(this.wire.write(this.smbus.add(byte)));
  }

  receive(): void {
    this.registers.RHR.value = this.smbus.add(this.wire.receive());
    this.registers.SR.set({ RXRDY: true });
  }

  /** Ends the transfer, if there is one. A PEC that was asked for is sent first, or is the last byte read. */
  stop(): void {
    const { smbus, wire, registers } = this;
    if (this.state === 'idle') return;
    const hasCode = smbus.takeRequest();
    if (this.state === 'reading') {
      wire.acknowledge(false);
      if (hasCode && smbus.code !== 0) registers.SR.set({ PECERR: true });
    } else if (hasCode && !this.send(smbus.code)) return;
    wire.stop();
    this.state = 'idle';
    registers.SR.set({ TXCOMP: true });
  }

  private address(byte: number): boolean {
    return this.check(this.wire.start(this.smbus.add(byte)));
  }

  private check(outcome: I2cOutcome): boolean {
    if (outcome === 'ack') return true;
    this.smbus.takeRequest();
    this.stop();
    this.registers.SR.set({ [FAILURE_FLAGS[outcome]]: true });
    return false;
  }
}

/** What software does to a master through its registers. */
export interface MasterCommands {
  /** Between the command that begins a transfer and its STOP. */
  readonly busy: boolean;
  start(): void;
  stop(): void;
  transmit(byte: number): void;
  /** RHR was read. */
  received(): void;
  /** MMR was written. */
  destinationChanged(): void;
  /** Ends the transfer now. */
  finish(): void;
}
