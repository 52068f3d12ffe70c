import type { AccessWidth } from '../../../memory/memory-map.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Register } from '../../../registers/register.js';

export const DESCRIPTOR_BYTES = 32;
/** Where the channels' descriptors lie among the controller's registers. */
export const DESCRIPTORS_OFFSET = 0x1000;
export const MAX_ITERATIONS = 0x7fff;

export const Csr = {
  START: 0x01,
  INTMAJOR: 0x02,
  INTHALF: 0x04,
  DREQ: 0x08,
  ESG: 0x10,
  MAJORELINK: 0x20,
  DONE: 0x80,
} as const;

const ELINK = 0x8000;
const LINKCH_SHIFT = 9;

/** CITER or BITER. With ELINK, the upper bits of the count name the channel that each minor loop starts. */
export function splitIterations(value: number): { count: number; linkedChannel?: number } {
  if (!(value & ELINK)) return { count: value };
  return { count: value % 2 ** LINKCH_SHIFT, linkedChannel: (value >> LINKCH_SHIFT) & 0x1f };
}

/** With CR.EMLM, these bits of NBYTES add an offset to an address after each minor loop. */
export const MinorOffset = { SOURCE: 0x80000000, DESTINATION: 0x40000000, SHIFT: 10, MASK: 0xfffff } as const;

/** By the value of SSIZE and DSIZE. */
export const ACCESS_BYTES: readonly (number | undefined)[] = [1, 2, 4, 8, undefined, 32];
const SIZE_NAMES = { 0: '8-bit', 1: '16-bit', 2: '32-bit', 3: '64-bit', 5: '32-byte' };

/** A transfer control descriptor, which is the same in memory as in the registers. */
const LAYOUT = {
  SADDR: { offset: 0x00, width: 4, summary: 'source address' },
  SOFF: { offset: 0x04, width: 2, summary: 'source step' },
  ATTR: {
    offset: 0x06,
    width: 2,
    summary: 'access sizes and address modulos',
    fields: {
      DSIZE: { bits: [2, 0], values: SIZE_NAMES },
      DMOD: [7, 3],
      SSIZE: { bits: [10, 8], values: SIZE_NAMES },
      SMOD: [15, 11],
    },
  },
  NBYTES: {
    offset: 0x08,
    width: 4,
    summary: 'bytes of a minor loop',
    fields: { NBYTES: [9, 0], MLOFF: [29, 10], DMLOE: 30, SMLOE: 31 },
  },
  SLAST: { offset: 0x0c, width: 4, summary: 'source adjustment after the major loop' },
  DADDR: { offset: 0x10, width: 4, summary: 'destination address' },
  DOFF: { offset: 0x14, width: 2, summary: 'destination step' },
  CITER: { offset: 0x16, width: 2, summary: 'minor loops left', fields: { CITER: [14, 0], ELINK: 15 } },
  DLAST_SGA: { offset: 0x18, width: 4, summary: 'destination adjustment, or the next descriptor' },
  CSR: {
    offset: 0x1c,
    width: 2,
    summary: 'control and status',
    fields: {
      START: 0,
      INTMAJOR: 1,
      INTHALF: 2,
      DREQ: 3,
      ESG: 4,
      MAJORELINK: 5,
      ACTIVE: { bits: 6, access: 'ro' },
      DONE: 7,
      MAJORLINKCH: [12, 8],
      BWC: [15, 14],
    },
  },
  BITER: { offset: 0x1e, width: 2, summary: 'minor loops in all', fields: { BITER: [14, 0], ELINK: 15 } },
} as const;

type Part = keyof typeof LAYOUT;
export type DescriptorValues = Record<Part, number>;
export type DescriptorRegisters = Record<Part, Register>;

function parts(): [Part, { offset: number; width: AccessWidth; summary: string }][] {
  return Object.entries(LAYOUT) as ReturnType<typeof parts>;
}

export function declareDescriptor(
  bank: RegisterBank,
  channel: number,
  started: () => void,
): DescriptorRegisters {
  const base = DESCRIPTORS_OFFSET + channel * DESCRIPTOR_BYTES;
  const controlWritten = (_: unknown, _value: number, previous: number): void => {
    // This is how a driver learns that the channel finished before it could add a descriptor or a link.
    if (previous & Csr.DONE) registers.CSR.value &= ~(Csr.ESG | Csr.MAJORELINK);
    started();
  };
  const entries = parts().map(([part, layout]) => {
    const afterWrite = part === 'CSR' ? controlWritten : undefined;
    return [part, bank.add(`TCD${channel}_${part}`, base + layout.offset, { ...layout, afterWrite })];
  });
  const registers = Object.fromEntries(entries) as DescriptorRegisters;
  return registers;
}

export function encodeDescriptor(values: DescriptorValues): Uint8Array {
  const bytes = Buffer.alloc(DESCRIPTOR_BYTES);
  for (const [part, { offset, width }] of parts()) {
    bytes.writeUIntLE((values[part] >>> 0) % 2 ** (8 * width), offset, width);
  }
  return bytes;
}

export function loadDescriptor(registers: DescriptorRegisters, bytes: Buffer): void {
  for (const [part, { offset, width }] of parts()) registers[part].value = bytes.readUIntLE(offset, width);
}
