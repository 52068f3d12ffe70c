/** The fields that decide the rate of SCL. */
export interface SclTiming {
  readonly PRESCALE: number;
  readonly CLKLO: number;
  readonly CLKHI: number;
}

const MAX_PRESCALE = 7;
const MAX_COUNT = 63;
/** The least that the reference manual allows for CLKLO and CLKHI together. */
const MIN_COUNTS = 4;

/** The cycles that SCL's rising edge takes to pass the input's synchroniser and its filter. */
function latency(prescale: number, filter: number): number {
  return (2 + filter) >> prescale;
}

export function sclHz(clockHz: number, { PRESCALE, CLKLO, CLKHI }: SclTiming, filter: number): number {
  return clockHz / 2 ** PRESCALE / (CLKLO + CLKHI + 2 + latency(PRESCALE, filter));
}

/** The timing nearest to a rate, with the low half a little longer as I2C wants. None if all are 10% off. */
export function timingFor(clockHz: number, wantedHz: number, filter: number): SclTiming | undefined {
  const candidates = Array.from({ length: MAX_PRESCALE + 1 }, (_, PRESCALE) => {
    const delay = latency(PRESCALE, filter);
    const exact = Math.round(clockHz / 2 ** PRESCALE / wantedHz) - 2 - delay;
    const counts = Math.min(Math.max(exact, MIN_COUNTS), 2 * MAX_COUNT - 6);
    const CLKLO = Math.min(MAX_COUNT, counts - 1, Math.ceil(0.52 * (counts + 2 + delay)) - 1);
    return { PRESCALE, CLKLO, CLKHI: counts - CLKLO };
  });
  const errorOf = (timing: SclTiming): number => Math.abs(sclHz(clockHz, timing, filter) / wantedHz - 1);
  const best = candidates.reduce((a, b) => (errorOf(b) < errorOf(a) ? b : a));
  return errorOf(best) <= 0.1 ? best : undefined;
}
