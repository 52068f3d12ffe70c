import { isUtf8 } from 'node:buffer';
import { asBuffer, detectUtf16 } from '../../src/base/text.js';

const BYTE_ORDER_MARK = '\ufeff';

export interface Decoded {
  readonly text: string;
  /** Gives the very bytes that were read, for the parts of the text that have not changed. */
  readonly encode: (text: string) => Buffer;
}

function codecOf(bytes: Buffer): Decoded {
  const utf16 = bytes.length % 2 === 0 ? detectUtf16(bytes) : undefined;
  if (utf16) {
    const ordered = (units: Buffer): Buffer => (utf16 === 'utf-16be' ? units.swap16() : units);
    const encode = (text: string): Buffer => ordered(Buffer.from(text, 'utf16le'));
    return { text: ordered(Buffer.from(bytes)).toString('utf16le'), encode };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), encode: (text) => Buffer.from(text) };
  // Any bytes are Latin-1. What it cannot hold is saved as UTF-8, which loses nothing.
  const narrow = (wide: string): string => Buffer.from(wide).toString('latin1');
  const encode = (text: string): Buffer => Buffer.from(text.replace(/[^\0-\xff]+/g, narrow), 'latin1');
  return { text: bytes.toString('latin1'), encode };
}

/** A file's text, and the way to save it as it was stored. */
export function decodeKeepingForm(bytes: Uint8Array): Decoded {
  const { text, encode } = codecOf(asBuffer(bytes));
  if (!text.startsWith(BYTE_ORDER_MARK)) return { text, encode };
  return { text: text.slice(1), encode: (changed) => encode(BYTE_ORDER_MARK + changed) };
}
