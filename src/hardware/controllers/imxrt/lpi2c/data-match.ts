export interface MatchInput {
  readonly byte: number;
  /** The byte before it, since the last START. */
  readonly previous: number | undefined;
  /** How many bytes came before it since the last START. */
  readonly index: number;
  readonly MATCH0: number;
  readonly MATCH1: number;
}

const either = ({ byte, MATCH0, MATCH1 }: MatchInput): boolean => byte === MATCH0 || byte === MATCH1;
const pair = ({ byte, previous, MATCH0, MATCH1 }: MatchInput): boolean =>
  previous === MATCH0 && byte === MATCH1;
const masked = ({ byte, MATCH0, MATCH1 }: MatchInput): boolean => (byte & MATCH1) === (MATCH0 & MATCH1);

/** By the value of MCFGR1.MATCFG. */
export const MATCH_MODES: readonly { readonly name: string; matches(input: MatchInput): boolean }[] = [
  { name: 'off', matches: () => false },
  { name: 'reserved', matches: () => false },
  { name: 'first', matches: (input) => input.index === 0 && either(input) },
  { name: 'any', matches: either },
  { name: 'first-pair', matches: (input) => input.index === 1 && pair(input) },
  { name: 'any-pair', matches: pair },
  { name: 'first-masked', matches: (input) => input.index === 0 && masked(input) },
  { name: 'any-masked', matches: masked },
];
