/** What tells the TWI of the older SAM chips from the TWIHS. */
export interface Generation {
  readonly name: 'TWI' | 'TWIHS';
  /** The clocks that each half of SCL lasts beyond what its divider says. */
  readonly extraClocks: number;
}

export const TWI: Generation = { name: 'TWI', extraClocks: 4 };
export const TWIHS: Generation = { name: 'TWIHS', extraClocks: 3 };

export type Dividers = Record<'CLDIV' | 'CHDIV' | 'CKDIV', number>;

const MAX_DIVIDER = 0xff;
const MAX_CKDIV = 7;

export function sclHz(
  { extraClocks }: Generation,
  clockHz: number,
  { CLDIV, CHDIV, CKDIV }: Dividers,
): number {
  return clockHz / ((CLDIV + CHDIV) * 2 ** CKDIV + 2 * extraClocks);
}

/** The dividers that Atmel's library chooses: equal halves, and the finest steps that fit. */
export function dividersFor(clockHz: number, wantedHz: number): Dividers {
  const clocks = Math.max(0, Math.floor(clockHz / (2 * wantedHz)) - TWI.extraClocks);
  const CKDIV = Math.min(MAX_CKDIV, Math.max(0, 24 - Math.clz32(clocks)));
  const divider = Math.min(MAX_DIVIDER, clocks >> CKDIV);
  return { CLDIV: divider, CHDIV: divider, CKDIV };
}
