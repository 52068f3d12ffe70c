import { alignUp } from '../../../../base/numbers.js';
import type { Memory } from '../../../memory.js';

/** Where each argument of a `va_list` is, given their sizes. Each is aligned to its own size. */
export function argumentAddresses(list: number, sizes: readonly (number | undefined)[]): number[] {
  const addresses: number[] = [];
  for (let index = 0, next = list; index < sizes.length; index++) {
    const size = sizes[index] ?? 4;
    addresses.push(alignUp(next, size));
    next = addresses[index] + size;
  }
  return addresses;
}

export function readBits(memory: Memory, address: number, bytes: number): bigint {
  let bits = 0n;
  for (let at = Math.max(bytes, 4) - 4; at >= 0; at -= 4)
    bits = (bits << 32n) | BigInt(memory.u32(address + at));
  return bits;
}
