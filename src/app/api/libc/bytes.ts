import type { Application } from '../../application.js';
import type { Memory } from '../../memory.js';

// Text that C reads or writes is kept as a string with one character for each byte, so that no byte is altered.

/** The most that a call moves before it yields. */
export const PIECE_BYTES = 64 * 1024;

/** About what the library's own code takes on a board for each byte that it handles. */
const STEPS_PER_BYTE = 2;

export function spendOn(app: Application, bytes: number): void {
  app.spendSteps(STEPS_PER_BYTE * bytes);
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function bytesOf(text: string): Uint8Array {
  return Buffer.from(text, 'latin1');
}

/** The string at an address, of which at most `limit` bytes are looked at. */
export function readText(memory: Memory, address: number, limit = Infinity): string {
  return textOf(memory.stringBytes(address, limit));
}

export function writeText(memory: Memory, address: number, text: string): void {
  memory.write(address, bytesOf(`${text}\0`));
}

export function readWideText(memory: Memory, address: number, limit = Infinity): string {
  let text = '';
  for (let code; text.length < limit && (code = memory.u32(address)) !== 0; address += 4)
    text += wideCharacter(code);
  return text;
}

export function wideCharacter(code: number): string {
  return code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
}

export function writeWideText(memory: Memory, address: number, text: string): void {
  memory.write(
    address,
    new Uint8Array(Uint32Array.from(text, (each) => each.codePointAt(0) as number).buffer),
  );
}

/** Stores the low bytes of an integer. */
export function writeInteger(memory: Memory, address: number, value: bigint, bytes: number): void {
  memory.write(address, new Uint8Array(BigUint64Array.of(value).buffer, 0, bytes));
}

export function writeDouble(memory: Memory, address: number, value: number): void {
  memory.write(address, new Uint8Array(Float64Array.of(value).buffer));
}
