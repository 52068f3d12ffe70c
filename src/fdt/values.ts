import { toText } from '../base/text.js';

const SHORT_TEXT_BYTES = 256;

export function decodeCell(value: Uint8Array, at: number): number {
  return ((value[at] << 24) | (value[at + 1] << 16) | (value[at + 2] << 8) | value[at + 3]) >>> 0;
}

export function decodeCells(value: Uint8Array): number[] {
  const cells: number[] = [];
  for (let at = 0; at + 4 <= value.length; at += 4) cells.push(decodeCell(value, at));
  return cells;
}

/** Short ASCII, as nearly all is, costs far less without a `Buffer` around it. */
function textOf(value: Uint8Array): string {
  const text: string | undefined =
    value.length <= SHORT_TEXT_BYTES ? Reflect.apply(String.fromCharCode, undefined, value) : undefined;
  return text === undefined || /[^\0-\x7f]/.test(text) ? toText(value) : text;
}

export function decodeStrings(value: Uint8Array): string[] {
  const strings = textOf(value).split('\0');
  if (strings.at(-1) === '') strings.pop();
  return strings;
}

export function encodeCell(cell: number): Uint8Array {
  return Uint8Array.of(cell >>> 24, cell >>> 16, cell >>> 8, cell);
}

export function encodeString(text: string): Uint8Array {
  return Buffer.from(`${text}\0`);
}
