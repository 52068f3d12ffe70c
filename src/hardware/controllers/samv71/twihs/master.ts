import type { Clock } from '../../../../clock/clock.js';
import type { Ending } from '../../../buses/i2c/wire.js';
import { InstantMaster } from './instant-master.js';
import type { MasterCommands, MasterLine } from './master-line.js';
import { PacedMaster } from './paced-master.js';
import type { TwiRegisters } from './registers.js';

/** The master's side of a TWI. A transfer is instant or paced from its beginning to its end. */
export class TwiMaster {
  enabled = false;
  readonly instant: InstantMaster;
  private readonly paced: PacedMaster;

  constructor(
    private readonly registers: TwiRegisters,
    private readonly line: MasterLine,
    clock: Clock,
    private readonly wantsPace: () => boolean,
  ) {
    this.instant = new InstantMaster(registers, line, clock);
    this.paced = new PacedMaster(registers, line, clock);
  }

  get commands(): MasterCommands {
    return this.paced.busy || (!this.instant.busy && this.wantsPace()) ? this.paced : this.instant;
  }

  enable(): void {
    if (!this.enabled) this.registers.SR.set({ TXRDY: true });
    this.enabled = true;
  }

  disable(): void {
    if (!this.enabled) return;
    this.commands.finish();
    this.enabled = false;
    this.registers.SR.set({ TXRDY: false });
  }

  quick(): void {
    this.instant.settle();
    if (!this.commands.busy) this.line.quick();
  }

  /** Shows a transfer of the bus's driver, which has read the status flags and so cleared them. */
  mirror({ address, reading, lastByteRead }: Ending): void {
    if (!this.enabled || this.line.state !== 'idle' || this.paced.busy || address === undefined) return;
    this.registers.MMR.set({ DADR: address, MREAD: reading, IADRSZ: 0 });
    if (lastByteRead !== undefined) this.registers.RHR.value = lastByteRead;
    this.registers.SR.set({ RXRDY: false });
  }
}
