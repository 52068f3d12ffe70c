import { UserError } from '../../../../base/errors.js';
import { asBuffer } from '../../../../base/text.js';
import type { Alarm, Clock } from '../../../../clock/clock.js';
import { durationNs } from '../../../buses/spi/transfer.js';
import type { SpiWire } from '../../../buses/spi/wire.js';
import type { Register } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { addInterruptMask } from '../interrupt-mask.js';
import { WriteProtection } from '../write-protection.js';

const NO_SELECT = 0xf;
const BITS_16 = 8;
const INTERRUPTS = { RDRF: 0, TDRE: 1, MODF: 2, OVRES: 3, NSSR: 8, TXEMPTY: 9, UNDES: 10 };

/**
 * An SPI controller as a master. A word is exchanged at once. Without CSAAT, the select rises when the
 * words so far would have left a real shift register, so a driver that keeps up keeps its chip.
 */
export class Spi {
  private readonly SR: Register<'RDRF' | 'TDRE' | 'OVRES' | 'TXEMPTY' | 'SPIENS'>;
  private readonly MR: Register<'MSTR' | 'PS' | 'PCSDEC' | 'MODFDIS' | 'WDRBT' | 'LLB' | 'PCS' | 'DLYBCS'>;
  private readonly RDR: Register<'RD' | 'PCS'>;
  private readonly CSR: Register<
    'CPOL' | 'NCPHA' | 'CSNAAT' | 'CSAAT' | 'BITS' | 'SCBR' | 'DLYBS' | 'DLYBCT'
  >[];
  /** What TDR holds until it may go: under WDRBT, until RDR has been read. */
  private held?: Record<'TD' | 'PCS' | 'LASTXFER', number>;
  private shifting?: { readonly endNs: number; readonly alarm: Alarm };
  private selecting = false;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: SpiWire,
    private readonly clock: Clock,
    private readonly clockHz: number,
  ) {
    const protection = new WriteProtection(0x535049);
    protection.declare(bank, 15);
    bank.add('CR', 0x00, {
      summary: 'control',
      access: 'wo',
      fields: { SPIEN: 0, SPIDIS: 1, SWRST: 7, LASTXFER: 24 },
      afterWrite: (commands) => this.control(commands),
    });
    this.MR = bank.add('MR', 0x04, {
      summary: 'mode',
      fields: { MSTR: 0, PS: 1, PCSDEC: 2, MODFDIS: 4, WDRBT: 5, LLB: 7, PCS: [19, 16], DLYBCS: [31, 24] },
      allowWrite: () => protection.allows(0x04),
    });
    this.RDR = bank.add('RDR', 0x08, {
      summary: 'receive data',
      access: 'ro',
      fields: { RD: [15, 0], PCS: [19, 16] },
      afterRead: () => {
        this.SR.set({ RDRF: false });
        this.transmit();
      },
    });
    bank.add('TDR', 0x0c, {
      summary: 'transmit data',
      access: 'wo',
      fields: { TD: [15, 0], PCS: [19, 16], LASTXFER: 24 },
      afterWrite: (word) => {
        this.held = word;
        this.transmit();
      },
    });
    this.SR = bank.add('SR', 0x10, {
      summary: 'status',
      access: 'ro',
      fields: { RDRF: 0, TDRE: 1, OVRES: { bits: 3, access: 'rc' }, TXEMPTY: 9, SPIENS: 16 },
    });
    addInterruptMask(bank, 0x14, INTERRUPTS, this.SR);
    this.CSR = [0, 1, 2, 3].map((select) =>
      bank.add(`CSR${select}`, 0x30 + 4 * select, {
        summary: `chip select ${select}`,
        fields: {
          CPOL: 0,
          NCPHA: 1,
          CSNAAT: 2,
          CSAAT: 3,
          BITS: { bits: [7, 4], values: { 0: '8_BIT', [BITS_16]: '16_BIT' } },
          SCBR: [15, 8],
          DLYBS: [23, 16],
          DLYBCT: [31, 24],
        },
        allowWrite: () => protection.allows(0x30 + 4 * select),
      }),
    );
  }

  private control({ SPIEN, SPIDIS, SWRST, LASTXFER }: Record<string, number>): void {
    if (SPIDIS || SWRST) this.held = undefined;
    if (SPIDIS || SWRST || LASTXFER) this.release();
    if (SWRST) this.bank.reset();
    if (SPIEN || SPIDIS) this.SR.set({ SPIENS: !SPIDIS });
    this.transmit();
  }

  private transmit(): void {
    const { MR, SR, held } = this;
    const runs = SR.isSet('SPIENS') && MR.isSet('MSTR') && this.wire.powered;
    if (held && runs && !(MR.isSet('WDRBT') && SR.isSet('RDRF'))) {
      this.held = undefined;
      this.exchange(held.TD, MR.isSet('PS') ? held.PCS : MR.get('PCS'));
      if (MR.isSet('PS') && held.LASTXFER) this.release();
    }
    this.showProgress();
  }

  private exchange(word: number, PCS: number): void {
    const { MR, SR, RDR, clock } = this;
    const decoded = MR.isSet('PCSDEC');
    // Without a decoder, the lowest 0 in PCS is the select.
    const select = PCS === NO_SELECT ? undefined : decoded ? PCS : 31 - Math.clz32(~PCS & (PCS + 1));
    const settings = this.CSR[(select ?? 0) >> (decoded ? 2 : 0)];
    const { CPOL, NCPHA, CSNAAT, CSAAT, BITS, SCBR } = settings.decode(settings.value);
    if (BITS !== 0 && BITS !== BITS_16) throw new UserError('SPI words of 9 to 15 bits have no model');
    const part = {
      send: BITS === BITS_16 ? [word >> 8, word & 0xff] : [word & 0xff],
      select,
      mode: 2 * CPOL + (1 - NCPHA),
      speedHz: this.clockHz / Math.max(SCBR, 1),
      loopback: MR.isSet('LLB'),
    };
    this.selecting = true;
    const received = asBuffer(this.wire.exchange(part));
    RDR.set({ RD: received.readUIntBE(0, received.length), PCS });
    SR.set({ OVRES: SR.isSet('OVRES') || SR.isSet('RDRF'), RDRF: true });
    if (CSAAT) return;
    if (CSNAAT) return this.release();
    const endNs = (this.shifting?.endNs ?? clock.nowNs) + Math.ceil(durationNs(part));
    this.shifting?.alarm.cancel();
    this.shifting = { endNs, alarm: clock.at(endNs, () => this.release()) };
  }

  private release(): void {
    this.shifting?.alarm.cancel();
    this.shifting = undefined;
    if (this.selecting) this.wire.deselect();
    this.selecting = false;
    this.showProgress();
  }

  private showProgress(): void {
    const TDRE = this.SR.isSet('SPIENS') && !this.held;
    this.SR.set({ TDRE, TXEMPTY: TDRE && !this.shifting });
  }
}
