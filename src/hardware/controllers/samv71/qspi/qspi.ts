import { UserError } from '../../../../base/errors.js';
import { asBuffer } from '../../../../base/text.js';
import { type Alarm, type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import type { SpiWire } from '../../../buses/spi/wire.js';
import { Opcode } from '../../../chips/nor-flash/opcodes.js';
import type { AccessWidth } from '../../../memory/memory-map.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import {
  declareRegisters,
  type QspiMachine,
  type QspiRegisters,
  SelectMode,
  TransferType,
  WIDTHS,
} from './registers.js';

const QUAD_OUTPUT = 2;
const NBBITS_16 = 8;

/** The QSPI controller. It starts as the flash's driver leaves it: reading the flash through the memory window. */
export class Qspi implements QspiMachine {
  private readonly registers: QspiRegisters;
  private lapse?: Alarm;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: SpiWire,
    private readonly clock: Clock,
    private readonly clockHz: number,
    flashHz: number,
  ) {
    const { MR, SCR, ICR, IFR } = (this.registers = declareRegisters(bank, this));
    MR.set({ SMM: true, CSMODE: SelectMode.LASTXFER });
    SCR.set({ SCBR: Math.min(0xff, Math.ceil(clockHz / flashHz) - 1) });
    ICR.set({ INST: Opcode.QUAD_READ });
    IFR.set({
      WIDTH: QUAD_OUTPUT,
      INSTEN: 1,
      ADDREN: 1,
      DATAEN: 1,
      TFRTYP: TransferType.READ_MEMORY,
      NBDUM: 8,
    });
    this.setEnabled(true);
  }

  get selectLapses(): boolean {
    return this.lapse !== undefined;
  }

  /** SR has shown that the word has left, so it is too late to reload TDR. */
  statusRead(): void {
    if (!this.lapse) return;
    this.release();
    this.registers.SR.set({ CSR: false });
  }

  control({ QSPIEN, QSPIDIS, SWRST, LASTXFER }: Parameters<QspiMachine['control']>[0]): void {
    if (LASTXFER || QSPIDIS || SWRST) this.release();
    if (LASTXFER && this.inMemoryMode) this.registers.SR.set({ INSTRE: true });
    if (SWRST) this.bank.reset();
    if (QSPIEN || QSPIDIS) this.setEnabled(!QSPIDIS);
  }

  /** In SPI mode, a word in TDR is exchanged for one in RDR. */
  transmit(word: number): void {
    const { MR, SR, RDR, SCR } = this.registers;
    if (!SR.isSet('QSPIENS') || MR.isSet('SMM')) return;
    const received = this.exchange(MR.get('NBBITS') === NBBITS_16 ? [word >> 8, word & 0xff] : [word & 0xff]);
    RDR.value = asBuffer(received).readUIntBE(0, received.length);
    if (SR.isSet('RDRF')) SR.set({ OVRES: true });
    SR.set({ RDRF: true });
    if (MR.get('CSMODE') === SelectMode.SYSTEMATICALLY) this.release();
    if (MR.get('CSMODE') !== SelectMode.NOT_RELOADED) return;
    const wordNs = (8 * received.length * (SCR.get('SCBR') + 1) * NS_PER_SECOND) / this.clockHz;
    this.lapse = this.clock.after(Math.ceil(wordNs), () => this.release());
  }

  /** An instruction with no data goes out at once. One with data waits for an access to the window. */
  frameChanged(): void {
    const { IFR, IAR, SR } = this.registers;
    this.release();
    if (!this.inMemoryMode || IFR.isSet('DATAEN')) return;
    this.exchange(this.header(IAR.value));
    this.release();
    SR.set({ INSTRE: true });
  }

  readWindow(offset: number, width: AccessWidth): number {
    const type = this.registers.IFR.get('TFRTYP');
    if (type >= TransferType.WRITE) throw new UserError('the QSPI is set up to write, not to read');
    const bytes = this.moveData(offset, new Uint8Array(width));
    // Any address can be read at any time, so each access is an instruction of its own.
    if (type === TransferType.READ_MEMORY) this.release();
    return asBuffer(bytes).readUIntLE(0, width);
  }

  writeWindow(offset: number, width: AccessWidth, value: number): void {
    if (this.registers.IFR.get('TFRTYP') < TransferType.WRITE) {
      throw new UserError('the QSPI is set up to read; flashdev writes the flash');
    }
    const bytes = Buffer.alloc(width);
    bytes.writeUIntLE(value, 0, width);
    this.moveData(offset, bytes);
  }

  private get inMemoryMode(): boolean {
    return this.registers.SR.isSet('QSPIENS') && this.registers.MR.isSet('SMM');
  }

  private setEnabled(enabled: boolean): void {
    this.registers.SR.set({ QSPIENS: enabled, TDRE: enabled, TXEMPTY: enabled });
  }

  /** The first access of an instruction gives its address. The others only add data, until LASTXFER. */
  private moveData(offset: number, bytes: Uint8Array): Uint8Array {
    const { SR, IFR } = this.registers;
    if (!this.inMemoryMode || !IFR.isSet('DATAEN')) {
      throw new UserError("the QSPI's memory needs CR.QSPIEN, MR.SMM and IFR.DATAEN");
    }
    if (SR.isSet('CSS')) this.exchange(this.header(offset));
    return this.exchange(bytes);
  }

  /** The instruction, address, option and dummy cycles, as the bytes that a flash counts. */
  private header(address: number): number[] {
    const { ICR, IFR } = this.registers;
    const { WIDTH, INSTEN, ADDREN, ADDRL, OPTEN, OPTL, NBDUM } = IFR.decode(IFR.value);
    const addressShifts = ADDREN ? [24, 16, 8, 0].slice(1 - ADDRL) : [];
    const gapBits = OPTEN * 2 ** OPTL + NBDUM * (WIDTHS[WIDTH]?.[1] ?? 1);
    return [
      ...(INSTEN ? [ICR.get('INST')] : []),
      ...addressShifts.map((shift) => (address >>> shift) & 0xff),
      ...Array.from({ length: Math.ceil(gapBits / 8) }, (_, index) =>
        OPTEN && index === 0 ? ICR.get('OPT') : 0,
      ),
    ];
  }

  private exchange(send: Uint8Array | number[]): Uint8Array {
    const { MR, SCR, SR } = this.registers;
    this.cancelLapse();
    SR.set({ CSS: false });
    return this.wire.exchange({
      send,
      select: 0,
      mode: 2 * SCR.get('CPOL') + SCR.get('CPHA'),
      speedHz: this.clockHz / (SCR.get('SCBR') + 1),
      loopback: MR.isSet('LLB'),
    });
  }

  private cancelLapse(): void {
    this.lapse?.cancel();
    this.lapse = undefined;
  }

  private release(): void {
    const { SR } = this.registers;
    this.cancelLapse();
    if (SR.isSet('CSS')) return;
    this.wire.deselect();
    SR.set({ CSS: true, CSR: true });
  }
}
