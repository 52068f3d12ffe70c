import { hex } from '../../../base/format.js';

/** Set in an address of 10 bits, which is another address than the 7-bit one of the same value. */
const TEN_BIT = 0x8000;
/** The same flag in a node's `reg`. */
export const REG_TEN_BIT = 0x80000000;

export const MAX_7_BIT_ADDRESS = 0x7f;
export const MAX_10_BIT_ADDRESS = 0x3ff;

/** A 10-bit address starts with the byte 11110, its two high bits, and the direction. */
const HEADER = 0xf0;

/** A value that does not fit in 7 bits can only be a 10-bit address. */
export function i2cAddress(value: number, tenBit = false): number {
  return tenBit || value > MAX_7_BIT_ADDRESS ? TEN_BIT | value : value;
}

export function isTenBit(address: number): boolean {
  return address >= TEN_BIT;
}

/** `0x48`, or `0x148` with three digits for 10 bits. */
export function formatAddress(address: number): string {
  return `0x${hex(address & MAX_10_BIT_ADDRESS, isTenBit(address) ? 3 : 2)}`;
}

/** The byte that follows a START. */
export function firstAddressByte(address: number, reading: boolean): number {
  return (isTenBit(address) ? HEADER | ((address >> 7) & 6) : address << 1) | Number(reading);
}

export function isTenBitHeader(byte: number): boolean {
  return (byte & 0xf8) === HEADER;
}

export function joinTenBit(header: number, low: number): number {
  return TEN_BIT | ((header & 6) << 7) | low;
}
