import { UserError } from '../../../../base/errors.js';
import { limits } from '../../../../base/limits.js';
import { asBuffer } from '../../../../base/text.js';
import type { AccessWidth, MemoryMap } from '../../../memory/memory-map.js';
import type { Register } from '../../../registers/register.js';
import {
  ACCESS_BYTES,
  Csr,
  DESCRIPTOR_BYTES,
  type DescriptorRegisters,
  loadDescriptor,
  MinorOffset,
  splitIterations,
} from './descriptor.js';

/** The flags of the register ES. */
export type ErrorFlag = 'DBE' | 'SBE' | 'SGE' | 'NCE' | 'DOE' | 'DAE' | 'SOE' | 'SAE';

export class DmaError extends Error {
  constructor(readonly flag: ErrorFlag) {
    super(flag);
  }
}

/** The source or the destination of a descriptor, which walks through memory. */
class Cursor {
  readonly size: number;
  private readonly step: number;
  /** The address bits that may change. A modulo holds the others, which makes a ring buffer. */
  private readonly movingBits: number;

  constructor(
    private readonly address: Register,
    step: Register,
    attributes: number,
    [addressError, stepError]: readonly ErrorFlag[],
  ) {
    const modulo = (attributes >> 3) & 0x1f;
    this.size = ACCESS_BYTES[attributes & 7] ?? 0;
    this.step = (step.value << 16) >> 16;
    this.movingBits = modulo === 0 ? ~0 : 2 ** modulo - 1;
    if (address.value % this.size !== 0) throw new DmaError(addressError);
    if (this.step % this.size !== 0) throw new DmaError(stepError);
  }

  move(by: number): void {
    const { value } = this.address;
    this.address.value = (value & ~this.movingBits) | ((value + by) & this.movingBits);
  }

  /** Makes the accesses for `count` bytes. The memory map has none wider than a word. */
  walk(count: number, access: (address: number, at: number, width: AccessWidth) => void): void {
    const width = Math.min(this.size, 4) as AccessWidth;
    for (let done = 0; done < count; done += this.size) {
      for (let at = 0; at < this.size; at += width) access(this.address.value + at, done + at, width);
      this.move(this.step);
    }
  }
}

function onBus<Result>(flag: ErrorFlag, access: () => Result): Result {
  try {
    return access();
  } catch (error) {
    throw error instanceof UserError ? new DmaError(flag) : error;
  }
}

export interface MinorLoopResult {
  readonly bytes: number;
  readonly interrupts: boolean;
  /** The major loop ended, and the descriptor asks for the channel's requests to be disabled. */
  readonly disablesRequests: boolean;
  /** The channel to start next. */
  readonly linkedChannel: number | undefined;
}

function splitByteCount(value: number, offsetsEnabled: boolean): { bytes: number; offset: number } {
  const enables = offsetsEnabled ? MinorOffset.SOURCE | MinorOffset.DESTINATION : 0;
  if ((value & enables) === 0) return { bytes: value, offset: 0 };
  return { bytes: value & 0x3ff, offset: (value << 2) >> (MinorOffset.SHIFT + 2) };
}

/** Serves one request of a channel, and ends the major loop if this was its last. */
export function runMinorLoop(
  tcd: DescriptorRegisters,
  memory: MemoryMap,
  offsetsEnabled: boolean,
): MinorLoopResult {
  const source = new Cursor(tcd.SADDR, tcd.SOFF, tcd.ATTR.value >> 8, ['SAE', 'SOE']);
  const destination = new Cursor(tcd.DADDR, tcd.DOFF, tcd.ATTR.value, ['DAE', 'DOE']);
  const { bytes, offset } = splitByteCount(tcd.NBYTES.value, offsetsEnabled);
  const [current, whole] = [splitIterations(tcd.CITER.value), splitIterations(tcd.BITER.value)];
  const left = current.count - 1;
  const linksDiffer = (current.linkedChannel === undefined) !== (whole.linkedChannel === undefined);
  const uneven = bytes % source.size !== 0 || bytes % destination.size !== 0;
  if (uneven || linksDiffer || bytes === 0 || bytes > limits.transferBytes || left < 0)
    throw new DmaError('NCE');

  const data = Buffer.allocUnsafe(bytes);
  onBus('SBE', () =>
    source.walk(bytes, (from, at, width) => data.writeUIntLE(memory.read(from, width), at, width)),
  );
  onBus('DBE', () =>
    destination.walk(bytes, (to, at, width) => memory.write(to, width, data.readUIntLE(at, width))),
  );

  const control = tcd.CSR.value;
  if (left > 0) {
    tcd.CITER.value--;
    if (tcd.NBYTES.value & MinorOffset.SOURCE) source.move(offset);
    if (tcd.NBYTES.value & MinorOffset.DESTINATION) destination.move(offset);
    const halfway = left === whole.count >> 1;
    const interrupts = halfway && (control & Csr.INTHALF) !== 0;
    return { bytes, interrupts, disablesRequests: false, linkedChannel: current.linkedChannel };
  }
  const linkedChannel = control & Csr.MAJORELINK ? tcd.CSR.get('MAJORLINKCH') : undefined;
  tcd.CITER.value = tcd.BITER.value;
  tcd.CSR.value = control | Csr.DONE;
  source.move(tcd.SLAST.value);
  if (control & Csr.ESG) scatterGather(tcd, memory);
  else destination.move(tcd.DLAST_SGA.value);
  return {
    bytes,
    interrupts: (control & Csr.INTMAJOR) !== 0,
    disablesRequests: (control & Csr.DREQ) !== 0,
    linkedChannel,
  };
}

function scatterGather(tcd: DescriptorRegisters, memory: MemoryMap): void {
  const next = tcd.DLAST_SGA.value;
  if (next % DESCRIPTOR_BYTES !== 0) throw new DmaError('SGE');
  loadDescriptor(tcd, asBuffer(onBus('DBE', () => memory.readBytes(next, DESCRIPTOR_BYTES))));
}
