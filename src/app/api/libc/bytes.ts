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

const ramBuffers = new WeakMap<Memory, Buffer>();

/** The RAM itself, if those bytes are in it and nobody has to see the access. This spares a copy. */
function directly(memory: Memory, address: number, count: number): Buffer | undefined {
  if (memory.check || !memory.inRam(address, count)) return undefined;
  const { buffer, byteOffset, length } = memory.ram;
  if (!ramBuffers.has(memory)) ramBuffers.set(memory, Buffer.from(buffer, byteOffset, length));
  return ramBuffers.get(memory);
}

/** The string at an address, of which at most `limit` bytes are looked at. */
export function readText(memory: Memory, address: number, limit = Infinity): string {
  const ram = directly(memory, address, 1);
  if (ram) {
    const start = address - memory.base;
    let end = start;
    while (end - start < limit && end < ram.length && ram[end] !== 0) end++;
    if (end < ram.length) return ram.toString('latin1', start, end);
  }
  return textOf(memory.stringBytes(address, limit));
}

/** Writes the text and a NUL. */
export function writeText(memory: Memory, address: number, text: string): void {
  const ram = directly(memory, address, text.length + 1);
  if (!ram) return memory.write(address, bytesOf(`${text}\0`));
  const start = address - memory.base;
  ram[start + ram.write(text, start, 'latin1')] = 0;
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

const scratch = new DataView(new ArrayBuffer(8));

/** Stores the low bytes of an integer. */
export function writeInteger(memory: Memory, address: number, value: bigint, bytes: number): void {
  if (bytes === 8) memory.setI64(address, value);
  else
    memory[bytes === 4 ? 'setU32' : bytes === 2 ? 'setU16' : 'setU8'](
      address,
      Number(BigInt.asUintN(32, value)),
    );
}

export function readDouble(memory: Memory, address: number): number {
  scratch.setUint32(0, memory.u32(address), true);
  scratch.setUint32(4, memory.u32(address + 4), true);
  return scratch.getFloat64(0, true);
}

export function writeDouble(memory: Memory, address: number, value: number): void {
  scratch.setFloat64(0, value, true);
  memory.setU32(address, scratch.getUint32(0, true));
  memory.setU32(address + 4, scratch.getUint32(4, true));
}
