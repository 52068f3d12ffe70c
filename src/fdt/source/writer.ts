import { hex, hexBytes } from '../../base/format.js';
import type { DeviceTree, TreeNode } from '../tree.js';
import { decodeCells, decodeStrings } from '../values.js';

/** Properties that are numbers even when their bytes happen to spell something. */
const NUMERIC = /^(reg|ranges|dma-ranges|(linux,)?phandle|interrupts|clocks|.*-(frequency|cells|hz|rates))$/;
/** Lists in which an empty string is an ordinary entry. */
const NAME_LIST = /-names$/;

/** A blob does not record a value's type, so it is told from the bytes, as dtc does. */
function isText(name: string, value: Uint8Array): boolean {
  if (value.at(-1) !== 0 || (value.length % 4 === 0 && NUMERIC.test(name))) return false;
  const strings = decodeStrings(value);
  if (strings.some((text) => /[^\t\n\r -~\u00a0-\ufffc]/.test(text))) return false;
  return NAME_LIST.test(name) || value.length === 1 || !strings.includes('');
}

function hexCells(value: Uint8Array): string {
  return decodeCells(value)
    .map((cell) => `0x${hex(cell)}`)
    .join(' ');
}

/** A value with no punctuation: strings as text, cells in hexadecimal, or else bytes. */
export function formatPlainValue(name: string, value: Uint8Array): string {
  if (isText(name, value)) return decodeStrings(value).join(' ');
  return value.length % 4 === 0 ? hexCells(value) : hexBytes(value);
}

function formatProperty(name: string, value: Uint8Array): string {
  if (value.length === 0) return `${name};`;
  // JSON escapes just what source must, among the characters that `isText` lets through.
  if (isText(name, value))
    return `${name} = ${decodeStrings(value)
      .map((text) => JSON.stringify(text))
      .join(', ')};`;
  return value.length % 4 === 0 ? `${name} = <${hexCells(value)}>;` : `${name} = [${hexBytes(value)}];`;
}

/** The lines of source for a node and all below it. */
export function* nodeSource(node: TreeNode, indent = ''): Iterable<string> {
  yield `${indent}${node.name || '/'} {`;
  for (const [name, value] of node.properties) yield `${indent}\t${formatProperty(name, value)}`;
  for (const child of node.children) {
    yield '';
    yield* nodeSource(child, `${indent}\t`);
  }
  yield `${indent}};`;
}

/** The lines of source that dtc compiles to the same tree. */
export function* treeSource(tree: DeviceTree): Iterable<string> {
  yield '/dts-v1/;';
  yield '';
  for (const { address, size } of tree.reservations) yield `/memreserve/ 0x${hex(address)} 0x${hex(size)};`;
  yield* nodeSource(tree.root);
}
