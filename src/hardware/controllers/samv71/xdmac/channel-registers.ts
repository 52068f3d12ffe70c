import type { RegisterBank } from '../../../registers/register-bank.js';

const ADDRESS_MODES = ['FIXED_AM', 'INCREMENTED_AM', 'UBS_AM', 'UBS_DS_AM'];

const bitsNamed = (names: string): Record<string, number> =>
  Object.fromEntries(names.split(' ').map((name, bit) => [name, bit]));

export type ChannelRegisters = ReturnType<typeof declareChannel>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareChannel(bank: RegisterBank, channel: number) {
  const add: RegisterBank['add'] = (name, offset, declaration) =>
    bank.add(`${name}${channel}`, 0x50 + 0x40 * channel + offset, declaration);

  const CIM = add('CIM', 0x08, {
    summary: 'interrupt mask',
    access: 'ro',
    fields: bitsNamed('BIM LIM DIM FIM RBEIM WBEIM ROIM'),
  });
  add('CIE', 0x00, {
    summary: 'interrupt enable',
    access: 'wo',
    fields: bitsNamed('BIE LIE DIE FIE RBIE WBIE ROIE'),
    afterWrite: (_, bits) => (CIM.value |= bits & 0x7f),
  });
  add('CID', 0x04, {
    summary: 'interrupt disable',
    access: 'wo',
    fields: bitsNamed('BID LID DID FID RBEID WBEID ROID'),
    afterWrite: (_, bits) => (CIM.value &= ~bits),
  });
  return {
    CIM,
    CIS: add('CIS', 0x0c, {
      summary: 'interrupt status',
      access: 'rc',
      fields: { BIS: 0, LIS: 1, DIS: 2, FIS: 3, RBEIS: 4, WBEIS: 5 },
    }),
    CSA: add('CSA', 0x10, { summary: 'source address' }),
    CDA: add('CDA', 0x14, { summary: 'destination address' }),
    CNDA: add('CNDA', 0x18, { summary: 'next descriptor', fields: { NDAIF: 0, NDA: [31, 2] } }),
    CNDC: add('CNDC', 0x1c, {
      summary: 'what the next descriptor holds',
      fields: { NDE: 0, NDSUP: 1, NDDUP: 2, NDVIEW: [4, 3] },
    }),
    CUBC: add('CUBC', 0x20, { summary: 'data left in the microblock', fields: { UBLEN: [23, 0] } }),
    CBC: add('CBC', 0x24, { summary: 'microblocks after this one', fields: { BLEN: [11, 0] } }),
    CC: add('CC', 0x28, {
      summary: 'configuration',
      fields: {
        TYPE: { bits: 0, values: ['MEM_TRAN', 'PER_TRAN'] },
        MBSIZE: [2, 1],
        DSYNC: { bits: 4, values: ['PER2MEM', 'MEM2PER'] },
        SWREQ: 6,
        MEMSET: 7,
        CSIZE: { bits: [10, 8], values: ['CHK_1', 'CHK_2', 'CHK_4', 'CHK_8', 'CHK_16'] },
        DWIDTH: { bits: [12, 11], values: ['BYTE', 'HALFWORD', 'WORD'] },
        SIF: 13,
        DIF: 14,
        SAM: { bits: [17, 16], values: ADDRESS_MODES },
        DAM: { bits: [19, 18], values: ADDRESS_MODES },
        PERID: [30, 24],
      },
    }),
    CDS_MSP: add('CDS_MSP', 0x2c, {
      summary: 'data strides, or the pattern to fill with',
      fields: { SDS_MSP: [15, 0], DDS_MSP: [31, 16] },
    }),
    CSUS: add('CSUS', 0x30, { summary: "the source's microblock stride", fields: { SUBS: [23, 0] } }),
    CDUS: add('CDUS', 0x34, { summary: "the destination's microblock stride", fields: { DUBS: [23, 0] } }),
  };
}
