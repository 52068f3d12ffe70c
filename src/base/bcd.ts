export function fromBcd(bcd: number): number {
  return (bcd >> 4) * 10 + (bcd & 0x0f);
}

export function toBcd(value: number): number {
  return (Math.floor(value / 10) << 4) | (value % 10);
}
