/** The size in bytes of the integer that each length modifier of `printf` and `scanf` names. */
const INTEGER_BYTES: Record<string, number | undefined> = { hh: 1, h: 2, ll: 8, q: 8, j: 8, L: 8 };

export const LENGTH_PATTERN = 'hh|ll|[hlqjztL]';

export function integerBytes(length: string): number {
  return INTEGER_BYTES[length] ?? 4;
}
