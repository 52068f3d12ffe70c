import type { Ending, I2cOutcome, I2cWire } from '../../../buses/i2c/wire.js';
import type { TwiRegisters } from './registers.js';

/** A master that finds the data line low takes it for another master's. */
const FAILURE_FLAGS = {
  nack: 'NACK',
  arbitration: 'ARBLST',
  stuck: 'ARBLST',
  timeout: 'TOUT',
  off: 'TOUT',
} as const;

/**
 * The master's side of a TWI. Each byte moves at once. Software is taken to be faster than the bus: a
 * received byte counts as still arriving until SR has shown it, so a STOP until then makes it the last.
 */
export class TwiMaster {
  enabled = false;
  private state: 'idle' | 'writing' | 'reading' = 'idle';
  private byteWasShown = false;
  private stopIsDue = false;

  constructor(
    private readonly registers: TwiRegisters,
    private readonly wire: I2cWire,
  ) {}

  enable(): void {
    this.enabled = true;
    this.registers.SR.set({ TXRDY: true });
  }

  disable(): void {
    if (!this.enabled) return;
    this.finish();
    this.enabled = false;
    this.registers.SR.set({ TXRDY: false });
  }

  /** A START, or a repeated one, with the device's address and the internal one. */
  start(): void {
    const { MMR, IADR, SR } = this.registers;
    const { DADR, MREAD, IADRSZ } = MMR.decode(MMR.value);
    if (this.state === 'reading') this.wire.acknowledge(false);
    this.state = 'writing';
    this.stopIsDue = false;
    SR.set({ TXCOMP: false });
    if ((IADRSZ > 0 || !MREAD) && !this.check(this.wire.start(DADR << 1))) return;
    for (let index = IADRSZ - 1; index >= 0; index--) {
      if (!this.check(this.wire.write((IADR.value >> (8 * index)) & 0xff))) return;
    }
    if (!MREAD || !this.check(this.wire.start((DADR << 1) | 1))) return;
    this.state = 'reading';
    this.receive();
  }

  stop(): void {
    if (this.state === 'reading' && this.byteWasShown) this.stopIsDue = true;
    else this.finish();
  }

  /** SMBus's quick command: an address and nothing else. */
  quick(): void {
    const { MMR } = this.registers;
    if (this.state !== 'idle') return;
    this.state = 'writing';
    this.check(this.wire.start((MMR.get('DADR') << 1) | MMR.get('MREAD')));
    this.finish();
  }

  /** The first byte of a write makes the START. */
  transmit(byte: number): void {
    if (this.state === 'idle' && !this.registers.MMR.isSet('MREAD')) this.start();
    if (this.state === 'writing') this.check(this.wire.write(byte));
  }

  statusRead(): void {
    this.byteWasShown = true;
  }

  /** RHR was read, which makes room for the next byte. */
  received(): void {
    if (this.state !== 'reading') return;
    this.wire.acknowledge(true);
    this.receive();
    if (this.stopIsDue) this.finish();
  }

  /** Shows a transfer of the bus's driver, which has read the status flags and so cleared them. */
  mirror({ address, reading, lastByteRead }: Ending): void {
    if (!this.enabled || this.state !== 'idle' || address === undefined) return;
    this.registers.MMR.set({ DADR: address, MREAD: reading, IADRSZ: 0 });
    if (lastByteRead !== undefined) this.registers.RHR.value = lastByteRead;
    this.registers.SR.set({ RXRDY: false });
  }

  /** Ends the transfer now, if there is one. */
  finish(): void {
    if (this.state === 'idle') return;
    if (this.state === 'reading') this.wire.acknowledge(false);
    this.wire.stop();
    this.state = 'idle';
    this.registers.SR.set({ TXCOMP: true });
  }

  private receive(): void {
    this.registers.RHR.value = this.wire.receive();
    this.byteWasShown = false;
    this.registers.SR.set({ RXRDY: true });
  }

  private check(outcome: I2cOutcome): boolean {
    if (outcome === 'ack') return true;
    this.finish();
    this.registers.SR.set({ [FAILURE_FLAGS[outcome]]: true });
    return false;
  }
}
