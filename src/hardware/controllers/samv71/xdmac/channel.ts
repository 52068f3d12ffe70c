import { UserError } from '../../../../base/errors.js';
import type { AccessWidth, MemoryMap } from '../../../memory/memory-map.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { type ChannelRegisters, declareChannel } from './channel-registers.js';

const AddressMode = { FIXED: 0, INCREMENTED: 1, MICROBLOCK_STRIDE: 2, DATA_STRIDE: 3 } as const;

const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);

/** One channel of the XDMAC. It moves blocks of microblocks of data, and follows a list of descriptors. */
export class DmaChannel {
  readonly registers: ChannelRegisters;
  enabled = false;
  /** What CUBC is given again for each microblock. */
  private microblockLength = 0;
  private isListed = false;
  private needsDescriptor = false;

  constructor(
    bank: RegisterBank,
    readonly number: number,
    private readonly memory: MemoryMap,
  ) {
    this.registers = declareChannel(bank, number);
  }

  get interrupting(): boolean {
    return (this.registers.CIS.value & this.registers.CIM.value) !== 0;
  }

  /** It has a step to take that waits for no request: a descriptor to fetch, or an empty microblock. */
  get isBetweenBlocks(): boolean {
    return this.needsDescriptor || this.registers.CUBC.value === 0;
  }

  enable(): void {
    if (this.enabled) return;
    this.enabled = true;
    this.isListed = this.needsDescriptor = this.registers.CNDC.isSet('NDE');
    this.microblockLength = this.registers.CUBC.value;
  }

  disable(): void {
    if (this.enabled) this.end({ DIS: true });
  }

  /** Fetches a descriptor, or moves one chunk. An address that does not answer ends the transfer. */
  step(): void {
    const { CC, CUBC } = this.registers;
    if (this.needsDescriptor) return void this.onBus('RBEIS', () => this.fetch());
    const count = Math.min(CUBC.value, CC.isSet('TYPE') ? 2 ** CC.get('CSIZE') : 1);
    for (let moved = 0; moved < count; moved++) if (!this.move()) return;
    if (CUBC.value === 0) this.endMicroblock();
  }

  private move(): boolean {
    const { CC, CSA, CDA, CUBC, CDS_MSP } = this.registers;
    const width = (2 ** Math.min(CC.get('DWIDTH'), 2)) as AccessWidth;
    let data = CDS_MSP.value;
    if (!CC.isSet('MEMSET') && !this.onBus('RBEIS', () => (data = this.memory.read(CSA.value, width))))
      return false;
    if (!this.onBus('WBEIS', () => this.memory.write(CDA.value, width, data))) return false;
    const advance = (mode: number, stride: number): number =>
      mode === AddressMode.FIXED ? 0 : width + (mode === AddressMode.DATA_STRIDE ? signed(stride, 16) : 0);
    CSA.value += advance(CC.get('SAM'), CDS_MSP.get('SDS_MSP'));
    CDA.value += advance(CC.get('DAM'), CDS_MSP.get('DDS_MSP'));
    CUBC.value--;
    return true;
  }

  private endMicroblock(): void {
    const { CC, CSA, CDA, CSUS, CDUS, CUBC, CBC, CNDC, CIS } = this.registers;
    if (CC.get('SAM') >= AddressMode.MICROBLOCK_STRIDE) CSA.value += signed(CSUS.value, 24);
    if (CC.get('DAM') >= AddressMode.MICROBLOCK_STRIDE) CDA.value += signed(CDUS.value, 24);
    if (CBC.value > 0) {
      CBC.value--;
      CUBC.value = this.microblockLength;
    } else if (CNDC.isSet('NDE')) {
      this.needsDescriptor = true;
      CIS.set({ BIS: true });
    } else this.end({ BIS: true, LIS: this.isListed || CIS.isSet('LIS') });
  }

  /** CNDC says what this descriptor holds, and its own second word says so of the next. */
  private fetch(): void {
    const { CNDA, CNDC, CUBC, CSA, CDA, CC, CBC, CDS_MSP, CSUS, CDUS } = this.registers;
    const { NDSUP, NDDUP, NDVIEW } = CNDC.decode(CNDC.value);
    const address = 4 * CNDA.get('NDA');
    const word = (index: number): number => this.memory.read(address + 4 * index, 4);
    const control = word(1);
    if (NDSUP) CSA.value = word(2);
    if (NDDUP) CDA.value = word(NDVIEW === 0 ? 2 : 3);
    const others = [[], [], [CC], [CC, CBC, CDS_MSP, CSUS, CDUS]][NDVIEW];
    others.forEach((register, index) => register.write(word(4 + index)));
    CNDA.value = word(0);
    CNDC.value = (control >>> 24) & 0x1f;
    CUBC.value = this.microblockLength = control & 0xffffff;
    this.needsDescriptor = false;
  }

  private onBus(flag: 'RBEIS' | 'WBEIS', access: () => unknown): boolean {
    try {
      access();
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.end({ [flag]: true });
      return false;
    }
  }

  private end(flags: Parameters<ChannelRegisters['CIS']['set']>[0]): void {
    this.enabled = false;
    this.registers.CIS.set(flags);
  }
}
