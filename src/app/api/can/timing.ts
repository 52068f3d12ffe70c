// The structures of <dev/can/can-bittiming.h>.
import { PosixError } from '../../../base/errno.js';
import type {
  BitTiming,
  Segments,
  TimingLimits,
  TimingRequest,
} from '../../../hardware/buses/can/bit-timing.js';
import { CanError } from '../../../hardware/buses/can/can-error.js';
import type { Memory } from '../../memory.js';
import { struct } from '../../struct.js';

export const timingLayout = struct({
  bitrate: 'u32',
  samplePoint: 'u32',
  quantumNs: 'u32',
  propSeg: 'u32',
  phaseSeg1: 'u32',
  phaseSeg2: 'u32',
  sjw: 'u32',
  brp: 'u32',
});
export const limitsLayout = struct({
  name: 'u32',
  tseg1Min: 'u32',
  tseg1Max: 'u32',
  tseg2Min: 'u32',
  tseg2Max: 'u32',
  sjwMax: 'u32',
  brpMin: 'u32',
  brpMax: 'u32',
  brpStep: 'u32',
});

export function readRequest(memory: Memory, address: number): TimingRequest {
  const { bitrate, samplePoint, sjw } = timingLayout.read(memory, address);
  return { bitrate, samplePoint, sjw: sjw || undefined };
}

export function readSegments(memory: Memory, address: number): Segments {
  return timingLayout.read(memory, address);
}

export function writeTiming(memory: Memory, address: number, timing: BitTiming): void {
  timingLayout.write(memory, address, timing);
}

export function readLimits(memory: Memory, address: number): TimingLimits {
  const { tseg1Min, tseg1Max, tseg2Min, tseg2Max, sjwMax, brpMin, brpMax, brpStep } = limitsLayout.read(
    memory,
    address,
  );
  // The search tries every length of the first segment.
  if (tseg1Max + tseg2Max > 0xffff || brpStep === 0) throw new PosixError('EINVAL');
  return {
    tseg1: [tseg1Min, tseg1Max],
    tseg2: [tseg2Min, tseg2Max],
    sjw: [1, sjwMax],
    brp: [brpMin, brpMax],
    brpStep,
  };
}

export function writeLimits(
  memory: Memory,
  address: number,
  name: number,
  { tseg1, tseg2, sjw, brp, brpStep }: TimingLimits,
): void {
  [name, ...tseg1, ...tseg2, sjw[1], ...brp, brpStep].forEach((value, index) =>
    memory.setU32(address + 4 * index, value),
  );
}

/** The stack's refusals are worded for the shell. C gets only their numbers. */
export function asPosixError(error: unknown): unknown {
  return error instanceof CanError ? new PosixError(error.code) : error;
}
