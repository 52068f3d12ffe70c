import { NS_PER_SECOND } from '../../../clock/clock.js';
import { CanError } from './can-error.js';

type Range = readonly [min: number, max: number];

/** What a controller's timing registers can hold. tseg1 is prop_seg + phase_seg1, and tseg2 is phase_seg2. */
export interface TimingLimits {
  readonly tseg1: Range;
  readonly tseg2: Range;
  readonly sjw: Range;
  readonly brp: Range;
  readonly brpStep: number;
}

/** The parts of a bit in time quanta, and the prescaler that makes a quantum from the clock. */
export interface Segments {
  readonly propSeg: number;
  readonly phaseSeg1: number;
  readonly phaseSeg2: number;
  readonly sjw: number;
  readonly brp: number;
}

export interface BitTiming extends Segments {
  readonly bitrate: number;
  /** Per mille of the bit. */
  readonly samplePoint: number;
  readonly quantumNs: number;
}

export interface TimingRequest {
  readonly bitrate: number;
  /** Per mille. 0 or none is the point that CiA recommends for the rate. */
  readonly samplePoint?: number;
  readonly sjw?: number;
}

const SYNC_QUANTA = 1;
const MAX_RATE_ERROR_PER_MILLE = 50;

function recommendedSamplePoint(bitrate: number): number {
  if (bitrate <= 500_000) return 875;
  return bitrate <= 800_000 ? 800 : 750;
}

function timingOf(clockHz: number, segments: Segments): BitTiming {
  const beforeSample = SYNC_QUANTA + segments.propSeg + segments.phaseSeg1;
  const quanta = beforeSample + segments.phaseSeg2;
  return {
    ...segments,
    bitrate: Math.floor(clockHz / (segments.brp * quanta)),
    samplePoint: Math.floor((1000 * beforeSample) / quanta),
    quantumNs: Math.floor((segments.brp * NS_PER_SECOND) / clockHz),
  };
}

/** Splits a bit at the last point that is not past the wanted one, or else as early as the limits allow. */
function splitBit(limits: TimingLimits, quanta: number, samplePoint: number): Omit<Segments, 'sjw' | 'brp'> {
  const latest = Math.ceil(((samplePoint + 1) * quanta) / 1000) - 1 - SYNC_QUANTA;
  const both = quanta - SYNC_QUANTA;
  // RTEMS lets tseg1 fall below the controller's minimum here, and its answers are the ones to give.
  const tseg1 = Math.max(
    Math.min(latest, limits.tseg1[1], both - limits.tseg2[0]),
    both - limits.tseg2[1],
    0,
  );
  return { propSeg: tseg1 >> 1, phaseSeg1: tseg1 - (tseg1 >> 1), phaseSeg2: both - tseg1 };
}

/** The ways to divide the clock that come closest to the bit rate, with the most quanta first. */
function closestDivisions(
  limits: TimingLimits,
  clockHz: number,
  bitrate: number,
): { quanta: number; brp: number }[] {
  const { tseg1, tseg2, brp: prescalers, brpStep } = limits;
  const closest: { quanta: number; brp: number }[] = [];
  let leastError = Infinity;
  for (
    let quanta = SYNC_QUANTA + tseg1[1] + tseg2[1];
    quanta >= SYNC_QUANTA + tseg1[0] + tseg2[0];
    quanta--
  ) {
    const ideal = Math.floor(clockHz / (quanta * bitrate));
    for (let near = ideal + 1; near >= ideal; near--) {
      const brp = near - (near % brpStep);
      const error = Math.abs(Math.floor(clockHz / (brp * quanta)) - bitrate);
      if (brp < prescalers[0] || brp > prescalers[1] || error > leastError) continue;
      if (error < leastError) closest.length = 0;
      leastError = error;
      closest.push({ quanta, brp });
    }
  }
  return closest;
}

/**
 * The closest bit rate wins, then the closest sample point that is not past the one asked for. Among
 * equals RTEMS gives the most quanta when both are exact, and otherwise the fewest.
 */
export function calculateTiming(limits: TimingLimits, clockHz: number, request: TimingRequest): BitTiming {
  const { bitrate, sjw = 1 } = request;
  const samplePoint = request.samplePoint || recommendedSamplePoint(bitrate);
  if (!(clockHz >= 1)) throw new CanError('EINVAL', 'the clock must be at least 1 Hz');
  if (!(bitrate >= 1)) throw new CanError('EINVAL', 'the bit rate must be at least 1');
  if (!(samplePoint > 0 && samplePoint < 1000)) {
    throw new CanError('EINVAL', `the sample point is in per mille, 1 to 999, not ${samplePoint}`);
  }
  const rateError = (timing: BitTiming): number => Math.abs(timing.bitrate - bitrate);
  // A late point ranks behind every early one.
  const pointError = ({ samplePoint: point }: BitTiming): number =>
    point > samplePoint ? 1000 + point : samplePoint - point;

  let best: BitTiming | undefined;
  for (const { quanta, brp } of closestDivisions(limits, clockHz, bitrate)) {
    const timing = timingOf(clockHz, { ...splitBit(limits, quanta, samplePoint), sjw: 1, brp });
    if (!best || pointError(timing) <= pointError(best)) best = timing;
    if (rateError(best) === 0 && pointError(best) === 0) break;
  }
  if (!best || Math.floor((rateError(best) * 1000) / bitrate) > MAX_RATE_ERROR_PER_MILLE) {
    const nearest = best ? `; the nearest is ${best.bitrate}` : '';
    throw new CanError('EDOM', `a ${clockHz} Hz clock gives no rate within 5% of ${bitrate} bit/s${nearest}`);
  }
  return { ...best, sjw: Math.max(1, Math.min(sjw, limits.sjw[1], best.phaseSeg2)) };
}

/** Checks segments that the user worked out against the controller's limits. */
export function checkTiming(limits: TimingLimits, clockHz: number, segments: Segments): BitTiming {
  const { propSeg, phaseSeg1, phaseSeg2, sjw, brp } = segments;
  const fields: readonly [name: string, value: number, range: Range][] = [
    ['prop_seg', propSeg, [0, limits.tseg1[1]]],
    ['phase_seg1', phaseSeg1, [1, limits.tseg1[1]]],
    ['prop_seg + phase_seg1', propSeg + phaseSeg1, limits.tseg1],
    ['phase_seg2', phaseSeg2, limits.tseg2],
    ['sjw', sjw, [limits.sjw[0], Math.min(limits.sjw[1], phaseSeg2)]],
    ['brp', brp, limits.brp],
  ];
  for (const [name, value, [min, max]] of fields) {
    if (value < min || value > max)
      throw new CanError('EINVAL', `${name} must be ${min} to ${max}, not ${value}`);
  }
  if (brp % limits.brpStep)
    throw new CanError('EINVAL', `brp must be a multiple of ${limits.brpStep}, not ${brp}`);
  const timing = timingOf(clockHz, segments);
  if (timing.bitrate < 1) throw new CanError('EINVAL', 'these segments give less than 1 bit/s');
  return timing;
}

export function formatTiming(timing: BitTiming): string {
  return (
    `bitrate=${timing.bitrate} sample_point=${timing.samplePoint} tq=${timing.quantumNs} ` +
    `prop_seg=${timing.propSeg} phase_seg1=${timing.phaseSeg1} phase_seg2=${timing.phaseSeg2} ` +
    `sjw=${timing.sjw} brp=${timing.brp}`
  );
}
