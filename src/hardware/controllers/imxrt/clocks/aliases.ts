/** What a write to a register's SET, CLR or TOG address makes of its value. They follow it in this order. */
export const ALIASES = {
  SET: (value: number, bits: number): number => value | bits,
  CLR: (value: number, bits: number): number => value & ~bits,
  TOG: (value: number, bits: number): number => value ^ bits,
} as const;
