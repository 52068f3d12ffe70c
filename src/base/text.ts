import { isUtf8 } from 'node:buffer';
import { type Job, runAtOnce } from './job.js';

const PIECE_BYTES = 32 * 1024;
/** Tried only at the first CR of a run, which keeps the time linear. */
const CR_LF = /(?<!\r)\r+\n/g;

/** Bytes 0x80 to 0x9F of Windows-1252. Some Node releases decode that code page as Latin-1. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === 'string' ? Buffer.from(data) : data;
}

/** Reads UTF-8. For a file that a person saved, use `decodeText`. */
export function toText(data: string | Uint8Array): string {
  return typeof data === 'string' ? data : asBuffer(data).toString();
}

/** Tells UTF-16 by its byte-order mark, or by the zero halves of its first two characters. */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = asBuffer(bytes).toString('latin1');
  if (!/[\x80-\x9f]/.test(latin1)) return latin1;
  const units = Buffer.from(latin1, 'utf16le');
  bytes.forEach(
    (byte, at) => byte >> 5 === 4 && units.writeUInt16LE(WINDOWS_1252_HIGH.charCodeAt(byte - 0x80), 2 * at),
  );
  return units.toString('utf16le');
}

/** A file that two editors have touched has lines of both kinds. Windows-1252 is hardly ever valid UTF-8. */
function decodeMixed(bytes: Uint8Array): string {
  const latin1 = asBuffer(bytes).toString('latin1');
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(latin1)) return decodeWindows1252(bytes);
  const lines = latin1.split(/(?<=[\r\n])/).map((line) => Buffer.from(line, 'latin1'));
  return lines.map((line) => (isUtf8(line) ? line.toString() : decodeWindows1252(line))).join('');
}

function* decodePieces(bytes: Uint8Array): Generator<string> {
  const encoding = detectUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const decoder = encoding && new TextDecoder(encoding);
  const hasStrayMark = !decoder && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  for (let start = hasStrayMark ? 3 : 0; start < bytes.length;) {
    let piece = bytes.subarray(start, start + PIECE_BYTES);
    if (!decoder && start + PIECE_BYTES < bytes.length)
      piece = piece.subarray(0, piece.lastIndexOf(0x0a) + 1 || undefined);
    start += piece.length;
    yield decoder ? decoder.decode(piece, { stream: start < bytes.length }) : decodeMixed(piece);
  }
}

/** As `decodeText`, but it yields. Any number of CRs before an LF are one line end, and each other CR is one too. */
export function* decodeLongText(bytes: Uint8Array): Job<string> {
  const pieces: string[] = [];
  let heldCrs = 0;
  for (const piece of decodePieces(bytes)) {
    if (pieces.length > 0) yield;
    let [start, end] = [0, piece.length];
    while (piece[start] === '\r') start++;
    while (end > start && piece[end - 1] === '\r') end--;
    heldCrs += start;
    const loneCrs = start === end || piece[start] === '\n' ? 0 : heldCrs;
    pieces.push('\n'.repeat(loneCrs), piece.slice(start, end).replace(CR_LF, '\n').replace(/\r/g, '\n'));
    if (start < end) heldCrs = piece.length - end;
  }
  const text = pieces.join('') + '\n'.repeat(heldCrs);
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Reads a text file however it was saved: UTF-8, UTF-16 or Windows-1252, with any line ends. Gives LF. */
export function decodeText(bytes: Uint8Array): string {
  return runAtOnce(decodeLongText(bytes));
}

/** The lines of a text, without an empty one after the last line end. */
export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** As `splitLines`, one at a time, for a text that may have millions. */
export function* eachLine(text: string): Generator<string, void> {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    yield text.slice(start, end);
  }
}

/** A copy to keep. A slice of a string keeps the whole of that string alive. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** Shows control characters as `\x1b`, so that a user's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\x00-\x1f\x7f-\x9f]/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
