// Source comes in pieces of bounded length, so that whoever prints a huge property can pause.
import { hex, hexBytes } from '../../base/format.js';
import { toText } from '../../base/text.js';
import type { DeviceTree, TreeNode } from '../tree.js';
import { decodeCells } from '../values.js';

/** Properties that are numbers even when their bytes happen to spell something. */
const NUMERIC = /^(reg|ranges|dma-ranges|(linux,)?phandle|interrupts|clocks|.*-(frequency|cells|hz|rates))$/;
/** Lists in which an empty string is an ordinary entry. */
const NAME_LIST = /-names$/;

const SLICE_BYTES = 4 * 1024;
const MAX_CHARACTER_BYTES = 4;

/** A value in slices of whole cells, each formatted, with a space between them. */
export function* spaced(value: Uint8Array, format: (slice: Uint8Array) => string): Generator<string> {
  for (let at = 0; at < value.length; at += SLICE_BYTES)
    yield (at > 0 ? ' ' : '') + format(value.subarray(at, at + SLICE_BYTES));
}

/** A list of strings, less its last NUL, in slices that end between characters. */
function* textSlices(value: Uint8Array): Generator<string> {
  for (let at = 0, end; at < value.length - 1; at = end) {
    end = Math.min(at + SLICE_BYTES, value.length - 1);
    for (let more = 1; more < MAX_CHARACTER_BYTES && (value[end] & 0xc0) === 0x80; more++) end++;
    yield toText(value.subarray(at, end));
  }
}

/** A blob does not record a value's type, so it is told from the bytes, as dtc does. It yields empty pieces. */
function* isText(name: string, value: Uint8Array): Generator<string, boolean> {
  if (value.at(-1) !== 0 || (value.length % 4 === 0 && NUMERIC.test(name))) return false;
  const allowsEmpty = NAME_LIST.test(name) || value.length === 1;
  let previous = '\0';
  for (const text of textSlices(value)) {
    if (/[^\0\t\n\r -~\u00a0-\ufffc]/.test(text)) return false;
    if (!allowsEmpty && (previous + text).includes('\0\0')) return false;
    previous = text[text.length - 1];
    yield '';
  }
  return allowsEmpty || previous !== '\0';
}

function hexCells(value: Uint8Array): string {
  return decodeCells(value)
    .map((cell) => `0x${hex(cell)}`)
    .join(' ');
}

function numbers(value: Uint8Array): Iterable<string> {
  return spaced(value, value.length % 4 === 0 ? hexCells : hexBytes);
}

/** A value with no punctuation: strings as text, cells in hexadecimal, or else bytes. */
export function* plainValue(name: string, value: Uint8Array): Iterable<string> {
  if (!(yield* isText(name, value))) return yield* numbers(value);
  for (const text of textSlices(value)) yield text.replaceAll('\0', ' ');
}

function* valueSource(name: string, value: Uint8Array): Iterable<string> {
  const asText = yield* isText(name, value);
  const [open, close] = asText ? '""' : value.length % 4 === 0 ? '<>' : '[]';
  yield ` = ${open}`;
  if (!asText) yield* numbers(value);
  // JSON escapes just what source must, among the characters that `isText` lets through.
  const escape = (text: string): string => JSON.stringify(text).slice(1, -1);
  for (const text of asText ? textSlices(value) : []) yield text.split('\0').map(escape).join('", "');
  yield close;
}

/** The source for a node and all below it. */
export function* nodeSource(node: TreeNode, indent = ''): Iterable<string> {
  yield `${indent}${node.name || '/'} {\n`;
  for (const [name, value] of node.properties) {
    yield `${indent}\t${name}`;
    if (value.length > 0) yield* valueSource(name, value);
    yield ';\n';
  }
  for (const child of node.children) {
    yield '\n';
    yield* nodeSource(child, `${indent}\t`);
  }
  yield `${indent}};\n`;
}

/** The source that dtc compiles to the same tree. */
export function* treeSource(tree: DeviceTree): Iterable<string> {
  yield '/dts-v1/;\n\n';
  for (const { address, size } of tree.reservations) yield `/memreserve/ 0x${hex(address)} 0x${hex(size)};\n`;
  yield* nodeSource(tree.root);
}
